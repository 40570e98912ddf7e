/* The one way to print XML. It escapes every value and text. */
#ifndef LUTLIB_BASE_XML_WRITER_H
#define LUTLIB_BASE_XML_WRITER_H

#include <stdbool.h>

#include "lutlib/base/buffer.h"

#define XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

enum xml_layout {
    XML_INDENTED,
    XML_FLUSH_LEFT, /* for lines that an editor indents */
    XML_ONE_LINE,
};

/* Start with {.out = ...}. */
struct xml_writer {
    struct buffer *out;
    enum xml_layout layout;
    int depth;
    bool tag_open; /* the last start tag still lacks its '>' */
};

/* These take an element's name, and then a name and a value for each attribute. An attribute whose
 * value is NULL is left out. */
#define XML_START(writer, ...) xml_start(writer, (const char *const[]){__VA_ARGS__, NULL}, false)
#define XML_EMPTY(writer, ...) xml_start(writer, (const char *const[]){__VA_ARGS__, NULL}, true)
void xml_start(struct xml_writer *writer, const char *const *words, bool is_empty);
/* One more attribute of the element that was just started. */
PRINTF_LIKE(3) void xml_put(struct xml_writer *writer, const char *name, const char *format, ...);
void xml_end(struct xml_writer *writer, const char *element);
void xml_put_text(struct xml_writer *writer, const char *element, const char *text);
/* The text is lutc's own, and has no "--". */
void xml_put_comment(struct xml_writer *writer, const char *text);
/* Does nothing right after a start tag. */
void xml_put_newline(struct xml_writer *writer);

/* Appends text that is safe in an element or a quoted attribute, of XML or HTML. */
void xml_escape(struct buffer *out, const char *text);

#endif
