/* Reads a file's form from its bytes, and writes text in it. */
#include "lutlib/rewrite/form.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/text.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define MAX_BYTES_A_CHARACTER 4

/* Text that will not convert is passed on as it is: readers take UTF-8 whatever a file declares. */
static void append_converted(struct buffer *out, struct buffer text, const char *from_encoding,
                             const char *to_encoding)
{
    iconv_t converter = iconv_open(to_encoding, from_encoding);
    const bool opened = (intptr_t)converter != -1;
    const size_t capacity = MAX_BYTES_A_CHARACTER * (text.size + 1);
    char *bytes = memory_new(capacity, 1);
    char *from = text.data;
    char *to = bytes;
    size_t from_left = text.size;
    size_t to_left = capacity;
    if (opened && iconv(converter, &from, &from_left, &to, &to_left) != (size_t)-1)
        buffer_append(out, bytes, capacity - to_left);
    else
        buffer_append(out, text.data, text.size);
    if (opened)
        iconv_close(converter);
    free(bytes);
}

struct form form_of(struct arena *arena, const void *bytes, size_t size, const char *encoding)
{
    struct buffer raw = {0};
    struct buffer utf8 = {0};
    buffer_append(&raw, bytes, size);
    append_converted(&utf8, raw, encoding, "UTF-8");
    const char *text = buffer_text(&utf8);
    struct form form = {
        .encoding = encoding,
        .has_byte_order_mark = text_starts(text, BYTE_ORDER_MARK),
    };
    while (*(text += strcspn(text, "\r\n"))) {
        const char *ending = *text == '\n' ? "\n" : text[1] == '\n' ? "\r\n" : "\r";
        *ARENA_PUSH(arena, form.line_endings, form.line_count) = ending;
        text += strlen(ending);
    }
    buffer_free(&raw);
    buffer_free(&utf8);
    return form;
}

static void put(struct form_writer *writer, char character)
{
    const struct form *form = writer->form;
    if (writer->text.size == 0 && form->has_byte_order_mark)
        buffer_puts(&writer->text, BYTE_ORDER_MARK);
    /* The last line may have no ending of its own. */
    const size_t line = writer->line < form->line_count ? writer->line : form->line_count - 1;
    if (character == '\n' && form->line_count > 0)
        buffer_puts(&writer->text, form->line_endings[line]);
    else
        buffer_putc(&writer->text, character);
}

void form_keep(struct form_writer *writer, const char *old, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        put(writer, old[i]);
        writer->line += old[i] == '\n';
    }
}

void form_replace(struct form_writer *writer, const char *old, size_t size, const char *text)
{
    for (; *text; text++)
        put(writer, *text);
    for (size_t i = 0; i < size; i++)
        writer->line += old[i] == '\n';
}

void form_finish(struct form_writer *writer, struct buffer *out)
{
    append_converted(out, writer->text, "UTF-8", writer->form->encoding);
    buffer_free(&writer->text);
}
