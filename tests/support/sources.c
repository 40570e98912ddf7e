#include "tests/support/sources.h"

#include <string.h>

#include "lutlib/compile/compile.h"
#include "lutlib/rules/rules.h"

struct waveform *compile_text(const char *xml, struct diags *diags)
{
    struct waveform *waveform = compile_source("t.xml", xml, strlen(xml), NULL, diags);
    if (waveform)
        rules_check(waveform, CHECK_DEFAULTS, diags);
    return waveform;
}

struct waveform *compile_body(const char *root, const char *body, struct diags *diags)
{
    struct buffer xml = {0};
    buffer_printf(&xml, "<waveform format='1' name='t' controller='%s'>\n%s</waveform>", root,
                  body);
    struct waveform *waveform = compile_text(xml.data, diags);
    buffer_free(&xml);
    return waveform;
}

int controller_count(void)
{
    int count = 0;
    while (controllers[count])
        count++;
    return count;
}

const char *row_frames(const struct band *band, enum row row)
{
    static struct buffer text;
    buffer_truncate(&text, 0);
    struct row_cursor cursor = {.row = &band->timeline.rows[row]};
    struct segment next;
    for (bool more = row_cursor_next(&cursor, &next); more;) {
        const struct segment first = next;
        unsigned long frames = 0;
        do
            frames += next.phase->frames;
        while ((more = row_cursor_next(&cursor, &next)) &&
               next.phase->level == first.phase->level &&
               next.group->rate_code == first.group->rate_code);
        buffer_printf(&text, "%s%g*%lu@%g", text.size ? " " : "", first.phase->volts, frames,
                      first.group->rate_hz);
    }
    return buffer_text(&text);
}

const char *register_hex(const struct band *band, uint8_t address)
{
    static struct buffer text;
    const struct reg *reg = image_find(&band->image, address);
    buffer_truncate(&text, 0);
    if (reg)
        buffer_hex(&text, reg->data, reg->size, " ");
    return buffer_text(&text);
}
