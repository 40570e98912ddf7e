#include "lutlib/decompile/elements.h"

#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/language/source.h"

void emit_root(struct xml_writer *xml, const char *name, const struct controller *controller,
               const char *panel)
{
    buffer_puts(xml->out, XML_DECLARATION);
    XML_START(xml, "waveform", "format", number_format(SOURCE_FORMAT, 0).text, "name", name,
              "controller", controller->name, "panel", panel);
}

void emit_preamble(struct xml_writer *xml, const char *description, struct otp_options otp,
                   const struct controller *controller)
{
    if (description && *description)
        xml_put_text(xml, "description", description);
    if (!otp.has_version && !otp.ping_pong)
        return;
    XML_START(xml, "otp");
    if (otp.has_version)
        xml_put(xml, "version", "0x%0*X", 2 * controller->otp->version_bytes, otp.version);
    if (otp.ping_pong)
        xml_put(xml, "ping-pong", "true");
    xml_end(xml, "otp");
}

void emit_band(struct xml_writer *xml, struct range range)
{
    XML_START(xml, "band");
    if (isfinite(range.above_c))
        xml_put(xml, "above", "%s", number_format(range.above_c, 9).text);
    if (isfinite(range.upto_c))
        xml_put(xml, "upto", "%s", number_format(range.upto_c, 9).text);
}

void emit_setting(struct xml_writer *xml, const struct controller *controller, enum field field,
                  uint32_t code)
{
    const struct code_table *codes = controller->fields[field].codes;
    const char *name = controller_field_name(controller, field);
    const struct rate_setting *rate = &controller->rate;
    const double volts = field == FIELD_RATE ? NAN : code_value(codes, code);
    const double hz = field == FIELD_RATE ? round(rate_hz(rate, code) * 100) / 100 : NAN;
    const struct code_match match =
        isnan(hz) ? (struct code_match){0} : rate_match(rate, hz, rate_gates(code));
    const uint32_t largest = controller_largest_code(controller, field);
    if (!isnan(volts) && code_match(codes, volts).code == code)
        xml_put(xml, name, "%s", number_format(volts, 3).text);
    else if (match.exact && match.code == code)
        xml_put(xml, name, "%s", number_format(hz, 2).text);
    else if (field == FIELD_GATES && code < RATE_MAX_GATES)
        xml_put(xml, name, "%u", gates_of_code(code));
    else if (field_word(field, code))
        xml_put(xml, name, "%s", field_word(field, code));
    else
        xml_put(xml, name, "0x%0*X",
                largest > UINT8_MAX    ? 4
                : largest == UINT8_MAX ? 2
                                       : 1,
                code & largest);
}

void emit_register(struct xml_writer *xml, const struct reg *reg)
{
    struct buffer data = {0};
    buffer_hex(&data, reg->data, reg->size, " ");
    XML_START(xml, "register");
    xml_put(xml, "address", "0x%02X", reg->address);
    xml_put(xml, "data", "%s", buffer_text(&data));
    xml_end(xml, "register");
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

void emit_levels(struct xml_writer *xml, const struct controller *controller, enum kind kind,
                 const uint8_t levels[ROW_COUNT])
{
    const bool spare_copies_red = kind == KIND_COLOR && controller->red_reaches_spare_row;
    unsigned equal[ROW_COUNT] = {0};
    unsigned left = 0;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const uint8_t unsaid = spare_copies_red && row == ROW_SPARE ? levels[ROW_RED] : LEVEL_VSS;
        left |= (unsigned)(levels[row] != unsaid) << row;
        for (enum row other = 0; other < ROW_COUNT; other++)
            equal[row] |= (unsigned)(levels[other] == levels[row]) << other;
    }
    for (const struct row_name *entry; (entry = next_row_name(kind, equal, &left));)
        xml_put(xml, entry->name, "%s",
                controller->family->level_names[levels[__builtin_ctz(entry->rows)]]);
}
