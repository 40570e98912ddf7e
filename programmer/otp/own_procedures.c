/* lutc's own procedures for a chip. One file can serve chips that differ in their RAM and cells:
 * words in braces are filled in, and what a chip lacks is left out. */
#include <string.h>

#include "lutlib/base/embedded.h"
#include "lutlib/base/text.h"
#include "programmer/otp/procedure.h"
#include "programmer/panel/family.h"

static void put_commands(const struct image *writes, struct buffer *out)
{
    for (const struct reg *reg = writes->registers; reg < writes->registers + writes->count;
         reg++) {
        buffer_printf(out, "    <command address=\"0x%02X\" data=\"", reg->address);
        buffer_hex(out, reg->data, reg->size, " ");
        buffer_puts(out, "\"/>\n");
    }
}

static void put_line(const struct controller *controller, const char *line, struct buffer *out)
{
    static const char *const parts[RAM_STEP_COUNT] = {"{set-up}", "{window}", "{rewind}"};
    const char *word = strchr(line, '{');
    if (!word) {
        buffer_printf(out, "%s\n", line);
        return;
    }
    for (enum ram_step step = 0; step < RAM_STEP_COUNT; step++) {
        if (text_equal(word, parts[step])) {
            struct image writes = {0};
            panel_family(controller)->ram_writes(controller, step, &writes);
            put_commands(&writes, out);
            return;
        }
    }
    buffer_append(out, line, (size_t)(word - line));
    if (text_starts(word, "{chip}"))
        buffer_puts(out, controller->name);
    else
        buffer_printf(out, "%u", controller->ram.sources / 8 * controller->ram.gates);
    buffer_printf(out, "%s\n", strchr(word, '}') + 1);
}

const char *procedures_own_text(struct arena *arena, const struct controller *controller)
{
    const struct embedded_file *file = embedded_find(
        embedded_procedures,
        arena_printf(arena, "%s.xml", controller->procedures ? controller->procedures : ""));
    if (!file || !strchr(file->text, '{'))
        return file ? file->text : "";
    const bool burns = controller->evidence[OTP_WAVEFORM].level >= EVIDENCE_INFERRED;
    struct buffer out = {0};
    bool skips = false;
    for (char *rest = arena_copy_text(arena, file->text); rest && *rest;) {
        const char *line = strsep(&rest, "\n");
        if (strstr(line, "<procedure "))
            skips = !burns && !strstr(line, "\"read\"");
        if (!skips && (controller->otp->user_id_bytes || !strstr(line, "of=\"user-id\"")))
            put_line(controller, line, &out);
    }
    const char *text = arena_copy_text(arena, buffer_text(&out));
    buffer_free(&out);
    return text;
}
