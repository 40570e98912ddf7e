/* Runs an import case. */
#include "tests/import/importing.h"

#define TABLE_BYTES 153

static size_t table_of(char letter, uint8_t *bytes)
{
    memset(bytes, 0, TABLE_BYTES);
    if (letter == 'Z')
        return 36;
    for (size_t i = 0; letter == 'P' && i < TABLE_BYTES; i++)
        bytes[i] = (uint8_t)(0xFF - i % 5 * 17);
    if (letter != 'P') {
        bytes[0] = bytes[24] = 0x90;
        bytes[12] = bytes[36] = 0x60;
        bytes[60] = bytes[61] = letter == 'T' ? 0x1A : 0x0B;
        memset(bytes + 144, 0x22, 6);
    }
    return TABLE_BYTES;
}

static void put_listed(struct buffer *out, const uint8_t *bytes, size_t size)
{
    while (size > 1 && bytes[size - 1] == 0)
        size--;
    buffer_hex(out, bytes, size, " ");
}

void template_fill(const char *template, struct buffer *out)
{
    buffer_puts(out, "");
    for (const char *at = template; *at; at++) {
        if (*at != '`') {
            buffer_putc(out, *at);
            continue;
        }
        uint8_t bytes[TABLE_BYTES];
        const size_t size = table_of(*++at, bytes);
        const char spelling = *++at;
        if (spelling == 'l')
            put_listed(out, bytes, size);
        for (size_t i = 0; spelling != 'l' && i < size; i++)
            buffer_printf(out,
                          spelling == 'c'   ? "0x%02X, "
                          : spelling == 'd' ? "%d, "
                          : spelling == 'h' ? "%02x "
                          : spelling == 'x' ? "\\x%02x"
                                            : "%02X",
                          bytes[i]);
    }
}

void listing_of(const struct waveform *waveform, struct buffer *out)
{
    for (size_t m = 0; m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++) {
            const struct image *image = &waveform->modes[m]->bands[b]->image;
            buffer_puts(out, m + b > 0 ? "--\n" : "");
            for (size_t r = 0; r < image->count; r++) {
                buffer_printf(out, "%02X: ", image->registers[r].address);
                put_listed(out, image->registers[r].data, image->registers[r].size);
                buffer_putc(out, '\n');
            }
        }
}

void check_bytes(const struct import_case *expected, const void *bytes, size_t size)
{
    const struct import_request request = {
        .path = expected->path,
        .bytes = bytes,
        .size = size,
        .controller = expected->controller ? controller_find(expected->controller) : NULL,
        .symbols = expected->symbols,
    };
    struct diags diags = {0};
    struct waveform *waveform;
    const enum status status = import_waveform(&request, &waveform, &diags);
    ck_assert_msg((status == STATUS_OK) == (expected->registers != NULL),
                  "%s gave status %d: %.900s", expected->path, status, diags_text(&diags));
    ck_assert_int_eq(diags.errors == 0, status == STATUS_OK);
    if (expected->message)
        ASSERT_CONTAINS(diags_text(&diags), expected->message);
    else
        ck_assert_msg(diags.warnings == 0, "%s: %.900s", expected->path, diags_text(&diags));
    if (expected->registers) {
        struct buffer got = {0};
        struct buffer wanted = {0};
        listing_of(waveform, &got);
        template_fill(expected->registers, &wanted);
        ck_assert_msg(strcmp(buffer_text(&got), buffer_text(&wanted)) == 0, "%s gave\n%.1500s",
                      expected->path, got.data);
        buffer_free(&got);
        buffer_free(&wanted);
    }
    waveform_free(waveform);
    diags_free(&diags);
}

void check_case(const struct import_case *expected)
{
    struct buffer text = {0};
    template_fill(expected->text, &text);
    check_bytes(expected, text.data, text.size);
    buffer_free(&text);
}
