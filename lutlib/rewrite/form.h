/* What decoding takes off a file, and an edited text must get back: its encoding, its byte-order
 * mark and the ending of each line. */
#ifndef LUTLIB_REWRITE_FORM_H
#define LUTLIB_REWRITE_FORM_H

#include <stdbool.h>

#include "lutlib/base/buffer.h"
#include "lutlib/base/memory.h"

struct form {
    const char *encoding; /* by iconv's name */
    bool has_byte_order_mark;
    const char **line_endings;
    size_t line_count;
};

struct form form_of(struct arena *arena, const void *bytes, size_t size, const char *encoding);

/* Takes the decoded text from start to end, in pieces. Start with {.form = ...}. */
struct form_writer {
    const struct form *form;
    size_t line; /* of the old text */
    struct buffer text;
};

void form_keep(struct form_writer *writer, const char *old, size_t size);
/* New lines end like the line on which they start. */
void form_replace(struct form_writer *writer, const char *old, size_t size, const char *text);
/* Appends the file, and releases the writer. */
void form_finish(struct form_writer *writer, struct buffer *out);

#endif
