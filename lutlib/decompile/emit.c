#include "lutlib/decompile/emit.h"

#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/base/xml.h"
#include "lutlib/language/source.h"

#define INDENT 2

static void finish_tag(struct emitter *emitter)
{
    if (emitter->tag_open)
        buffer_puts(emitter->xml, ">\n");
    emitter->tag_open = false;
}

void emit_start(struct emitter *emitter, const char *element)
{
    finish_tag(emitter);
    buffer_printf(emitter->xml, "%*s<%s", INDENT * emitter->depth++, "", element);
    emitter->tag_open = true;
}

void emit_attribute(struct emitter *emitter, const char *name, const char *format, ...)
{
    struct buffer value = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&value, format, arguments);
    va_end(arguments);
    buffer_printf(emitter->xml, " %s=\"", name);
    xml_escape(emitter->xml, buffer_text(&value));
    buffer_putc(emitter->xml, '"');
    buffer_free(&value);
}

void emit_end(struct emitter *emitter, const char *element)
{
    emitter->depth--;
    if (emitter->tag_open)
        buffer_puts(emitter->xml, "/>\n");
    else
        buffer_printf(emitter->xml, "%*s</%s>\n", INDENT * emitter->depth, "", element);
    emitter->tag_open = false;
}

void emit_blank_line(struct emitter *emitter)
{
    if (!emitter->tag_open)
        buffer_putc(emitter->xml, '\n');
}

void emit_root(struct emitter *emitter, const char *name, const struct controller *controller)
{
    buffer_puts(emitter->xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    emit_start(emitter, "waveform");
    emit_attribute(emitter, "format", "%d", SOURCE_FORMAT);
    emit_attribute(emitter, "name", "%s", name);
    emit_attribute(emitter, "controller", "%s", controller->name);
}

void emit_preamble(struct emitter *emitter, const char *description, struct otp_options otp,
                   const struct controller *controller)
{
    if (description && *description) {
        finish_tag(emitter);
        buffer_printf(emitter->xml, "%*s<description>", INDENT * emitter->depth, "");
        xml_escape(emitter->xml, description);
        buffer_puts(emitter->xml, "</description>\n");
    }
    if (!otp.has_version && !otp.ping_pong)
        return;
    emit_start(emitter, "otp");
    if (otp.has_version)
        emit_attribute(emitter, "version", "0x%0*X", 2 * controller->otp->version_bytes,
                       otp.version);
    if (otp.ping_pong)
        emit_attribute(emitter, "ping-pong", "true");
    emit_end(emitter, "otp");
}

void emit_range(struct emitter *emitter, struct range range)
{
    if (isfinite(range.above_c))
        emit_attribute(emitter, "above", "%s", number_format(range.above_c, 9).text);
    if (isfinite(range.upto_c))
        emit_attribute(emitter, "upto", "%s", number_format(range.upto_c, 9).text);
}

void emit_setting(struct emitter *emitter, const struct controller *controller, enum field field,
                  uint8_t code)
{
    const struct code_table *codes =
        field == FIELD_RATE ? controller->rates : controller->fields[field].codes;
    const char *name = controller_field_name(controller, field);
    const double value = code_value(codes, code);
    const bool nibble = field == FIELD_RATE && controller->family->shared_timing;
    if (!isnan(value) && code_match(codes, value).code == code)
        emit_attribute(emitter, name, "%s", number_format(value, 3).text);
    else if (field_word(field, code))
        emit_attribute(emitter, name, "%s", field_word(field, code));
    else
        emit_attribute(emitter, name, "0x%0*X", nibble ? 1 : 2, code);
}

void emit_register(struct emitter *emitter, const struct reg *reg)
{
    struct buffer data = {0};
    buffer_hex(&data, reg->data, reg->size, " ");
    emit_start(emitter, "register");
    emit_attribute(emitter, "address", "0x%02X", reg->address);
    emit_attribute(emitter, "data", "%s", buffer_text(&data));
    emit_end(emitter, "register");
    buffer_free(&data);
}

const struct row_name *next_row_name(enum kind kind, const unsigned equal[ROW_COUNT],
                                     unsigned *left)
{
    if (*left == 0)
        return NULL;
    const unsigned row = (unsigned)__builtin_ctz(*left);
    const struct row_name *best = &kinds[kind].row_names[row];
    for (const struct row_name *entry = &kinds[kind].row_names[ROW_COUNT]; entry->name; entry++)
        if (entry->rows >> row & 1U && (entry->rows & equal[row] & *left) == entry->rows)
            best = entry;
    *left &= ~best->rows;
    return best;
}

void emit_levels(struct emitter *emitter, const struct controller *controller, enum kind kind,
                 const uint8_t levels[ROW_COUNT])
{
    const bool spare_copies_red = kind == KIND_COLOR && controller->family->shared_timing;
    unsigned equal[ROW_COUNT] = {0};
    unsigned left = 0;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const uint8_t unsaid = spare_copies_red && row == ROW_SPARE ? levels[ROW_RED] : LEVEL_VSS;
        left |= (unsigned)(levels[row] != unsaid) << row;
        for (enum row other = 0; other < ROW_COUNT; other++)
            equal[row] |= (unsigned)(levels[other] == levels[row]) << other;
    }
    for (const struct row_name *entry; (entry = next_row_name(kind, equal, &left));)
        emit_attribute(emitter, entry->name, "%s",
                       controller->family->level_names[levels[__builtin_ctz(entry->rows)]]);
}
