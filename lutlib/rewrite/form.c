/* Reads a file's form from its bytes, and writes text in it. */
#include "lutlib/rewrite/form.h"

#include <string.h>

#include "lutlib/base/encoding.h"
#include "lutlib/base/text.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* Text that will not convert is passed on as it is: readers take UTF-8 whatever a file declares. */
static void append_converted(struct buffer *out, const char *text, size_t size, const char *from,
                             const char *to)
{
    const size_t start = out->size;
    if (encoding_convert(from, to, text, size, out))
        return;
    buffer_truncate(out, start);
    buffer_append(out, text, size);
}

struct form form_of(struct arena *arena, const void *bytes, size_t size, const char *encoding)
{
    struct buffer utf8 = {0};
    append_converted(&utf8, bytes, size, encoding, "UTF-8");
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
    append_converted(out, writer->text.data, writer->text.size, "UTF-8", writer->form->encoding);
    buffer_free(&writer->text);
}
