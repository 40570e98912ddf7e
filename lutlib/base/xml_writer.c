#include "lutlib/base/xml_writer.h"

#include <string.h>

#include "lutlib/base/text.h"

#define INDENT 2

static const char *line_end(const struct xml_writer *writer)
{
    return writer->layout == XML_ONE_LINE ? "" : "\n";
}

static void start_line(struct xml_writer *writer)
{
    if (writer->tag_open)
        BUFFER_JOIN(writer->out, ">", line_end(writer));
    writer->tag_open = false;
    if (writer->layout == XML_INDENTED)
        buffer_printf(writer->out, "%*s", INDENT * writer->depth, "");
}

void xml_start(struct xml_writer *writer, const char *const *words, bool is_empty)
{
    start_line(writer);
    BUFFER_JOIN(writer->out, "<", words[0]);
    writer->depth++;
    writer->tag_open = true;
    for (const char *const *pair = words + 1; pair[0]; pair += 2)
        if (pair[1])
            xml_put(writer, pair[0], "%s", pair[1]);
    if (is_empty)
        xml_end(writer, words[0]);
}

void xml_put(struct xml_writer *writer, const char *name, const char *format, ...)
{
    struct buffer value = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&value, format, arguments);
    va_end(arguments);
    BUFFER_JOIN(writer->out, " ", name, "=\"");
    xml_escape(writer->out, buffer_text(&value));
    buffer_putc(writer->out, '"');
    buffer_free(&value);
}

void xml_end(struct xml_writer *writer, const char *element)
{
    writer->depth--;
    if (writer->tag_open) {
        BUFFER_JOIN(writer->out, "/>", line_end(writer));
    } else {
        start_line(writer);
        BUFFER_JOIN(writer->out, "</", element, ">", line_end(writer));
    }
    writer->tag_open = false;
}

void xml_put_text(struct xml_writer *writer, const char *element, const char *text)
{
    start_line(writer);
    BUFFER_JOIN(writer->out, "<", element, ">");
    xml_escape(writer->out, text);
    BUFFER_JOIN(writer->out, "</", element, ">", line_end(writer));
}

void xml_put_comment(struct xml_writer *writer, const char *text)
{
    start_line(writer);
    BUFFER_JOIN(writer->out, "<!-- ", text, " -->", line_end(writer));
}

void xml_put_newline(struct xml_writer *writer)
{
    if (!writer->tag_open)
        buffer_putc(writer->out, '\n');
}

void xml_escape(struct buffer *out, const char *text)
{
    static const char special[] = "&<>\"'\t\n\r";
    static const char *const escapes[] = {"&amp;", "&lt;", "&gt;",  "&quot;",
                                          "&#39;", "&#9;", "&#10;", "&#13;"};
    for (const char *end = text + strlen(text); text < end;) {
        const size_t length = text_character_size(text, (size_t)(end - text));
        const char *found = strchr(special, *text);
        if (found)
            buffer_puts(out, escapes[found - special]);
        else if (length == 0 || (unsigned char)*text < 0x20)
            buffer_printf(out, "\\x%02X", (unsigned char)*text); /* XML cannot hold these */
        else
            buffer_append(out, text, length);
        text += length ? length : 1;
    }
}
