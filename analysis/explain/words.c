/* The wording of figures, levels, settings and headings. */
#include "analysis/explain/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/language/source.h"
#include "lutlib/rules/rules.h"

#define DECIMALS 3

struct words words_printf(const char *format, ...)
{
    struct words words;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words.text, sizeof words.text, format, arguments);
    va_end(arguments);
    return words;
}

struct words words_figure(double value, const char *unit)
{
    /* A tenth of a millisecond is finer than any frame clock. */
    const int decimals = text_equal(unit, "ms") ? 1 : DECIMALS;
    const bool bare = isnan(value) || !*unit;
    return words_printf("%s%s%s", number_format(value, decimals).text, bare ? "" : " ",
                        bare ? "" : unit);
}

struct words words_signed(double value, const char *unit)
{
    const struct words figure = words_figure(value, unit);
    const bool shown_as_zero = text_equal(figure.text, words_figure(0, unit).text);
    return words_printf("%s%s", value > 0 && !shown_as_zero ? "+" : "", figure.text);
}

struct condition subject_condition(struct subject subject, unsigned figure)
{
    return subject.band ? figure_condition(subject.mode->kind, subject.band, figure)
                        : (struct condition){""};
}

struct words words_band_figure(struct subject subject, unsigned figure)
{
    const double value = figure_value(subject.band, figure);
    const struct words bare = figure < ROW_COUNT
                                  ? words_signed(value, "V s")
                                  : words_figure(value, figure == FIGURE_DURATION ? "ms" : "V s");
    return words_printf("%s%s", bare.text, subject_condition(subject, figure).text);
}

struct place register_place(const struct band *band, uint8_t address)
{
    const struct reg *reg = image_find(&band->image, address);
    const struct place place = reg ? band->written_at[reg - band->image.registers] : NOWHERE;
    return place.line > 0 ? place : NOWHERE;
}

struct place setting_place(struct subject subject, enum field field)
{
    const struct band *band = subject.band;
    const struct field_spec *spec = &subject.waveform->controller->fields[field];
    const int line = band->scope ? scope_setting(band->scope, field).line : 0;
    if (line > 0)
        return AT(subject.waveform->file, line);
    return spec->mask && !(band->assumed >> field & 1U) ? register_place(band, spec->address)
                                                        : NOWHERE;
}

struct words words_rate(const struct controller *controller, uint32_t code)
{
    const double rate_hz = controller_rate_hz(controller, code);
    return isnan(rate_hz) ? words_printf("rate code 0x%X", code & RATE_REGISTER_BITS)
                          : words_figure(rate_hz, "Hz");
}

struct words words_field(const struct controller *controller, enum field field)
{
    const char *const *levels = controller->family->level_names;
    const char *const rails[FIELD_COUNT] = {[FIELD_VSH1] = levels[LEVEL_VSH1],
                                            [FIELD_VSH2] = levels[LEVEL_VSH2],
                                            [FIELD_VSL] = levels[LEVEL_VSL]};
    struct words words = words_printf("%s", rails[field] ? rails[field] : field_names[field].name);
    for (char *at = words.text; *at && field < VOLTAGE_FIELD_COUNT; at++)
        *at = (char)toupper((unsigned char)*at);
    return words;
}

struct words words_field_part(const struct controller *controller, enum field field, bool is_high)
{
    if (field == FIELD_RATE && controller->rate.lines)
        return words_printf(is_high ? "dummy lines" : "line time");
    return words_field(controller, field);
}

struct words words_setting(struct subject subject, enum field field)
{
    const struct lut_setting setting = subject.band->lut.settings[field];
    if (!setting.given)
        return words_printf("not set");
    if (field == FIELD_RATE)
        return words_rate(subject.waveform->controller, setting.code);
    if (field == FIELD_GATES)
        return words_printf("%u", gates_of_code(setting.code));
    if (field < VOLTAGE_FIELD_COUNT && !isnan(subject.band->timeline.volts[field]))
        return words_figure(subject.band->timeline.volts[field], "V");
    for (const struct field_word *word = field_names[field].words; word->word; word++)
        if (word->code == setting.code)
            return words_printf("%s", word->word);
    return words_printf(
        "code 0x%0*X", subject.waveform->controller->fields[field].high.mask ? 4 : 2, setting.code);
}

struct words words_level(const struct controller *controller, enum level level, double volts)
{
    if (level == LEVEL_FLOAT)
        return words_printf("float");
    if (isnan(volts))
        return words_printf("%s", controller->family->level_names[level]);
    return words_signed(volts, "V");
}

struct words words_rows(enum kind kind, unsigned rows)
{
    struct words words = {""};
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (rows & 1U << row)
            words =
                words_printf("%s%s%s", words.text, *words.text ? ", " : "", row_name(kind, row));
    return words;
}

const char *words_row_meaning(enum kind kind, enum row row)
{
    static const char *const changes[] = {"black stays black", "black to white", "white to black",
                                          "white stays white"};
    static const char *const colours[] = {"to black", "to white", "to red", "the fourth table"};
    static const char *const greys[] = {"RAM bits 00", "RAM bits 01", "RAM bits 10", "RAM bits 11"};
    static const char *const *const meanings[KIND_COUNT] = {[KIND_FULL] = changes,
                                                            [KIND_PARTIAL] = changes,
                                                            [KIND_COLOR] = colours,
                                                            [KIND_GRAY4] = greys};
    return row == ROW_VCOM ? "common electrode" : meanings[kind][row];
}

void words_paragraph(const char *text, struct buffer *out)
{
    struct buffer line = {0};
    for (const char *at = text; *at;) {
        const char *word = text_skip_space(at);
        buffer_append(&line, word == at ? at : " ", 1);
        at = word == at ? at + 1 : word;
    }
    text_printable(out, buffer_text(&line));
    buffer_free(&line);
}

void words_hardware(const struct waveform *waveform, struct buffer *out)
{
    buffer_puts(out, waveform->controller->name);
    if (waveform->profile) {
        buffer_puts(out, ", panel ");
        text_printable(out, waveform->profile->name);
    }
}

void words_heading(const struct mode *mode, struct range range, struct buffer *out)
{
    buffer_puts(out, "mode ");
    text_printable(out, mode->name);
    if (!text_equal(mode->name, kinds[mode->kind].name))
        buffer_printf(out, " (%s)", kinds[mode->kind].name);
    if (isfinite(range.above_c) || isfinite(range.upto_c))
        buffer_printf(out, ", %s", range_format(range).text);
}

/* " at 50 Hz", with the gate count where the rate depends on one. */
static void write_rate(struct subject subject, uint32_t code, struct buffer *out)
{
    const struct controller *controller = subject.waveform->controller;
    if (subject.band->timeline.lacks_gates)
        buffer_puts(out, " at a rate that depends on the gate count");
    else if (!*subject_condition(subject, FIGURE_DURATION).text)
        buffer_printf(out, " at %s", words_rate(controller, code).text);
    if (controller->rate.lines && rate_gates(code) > 0)
        buffer_printf(out, " with %u gates", rate_gates(code));
}

void words_totals(struct subject subject, struct buffer *out)
{
    const struct timeline *timeline = &subject.band->timeline;
    uint32_t rate_code = 0;
    if (subject.waveform->lacks_tables) {
        buffer_puts(out, "no table, so no frames and no figures");
        return;
    }
    buffer_printf(out, "%s%s%c %" PRIu64 " frame%s",
                  words_band_figure(subject, FIGURE_DURATION).text,
                  isnan(timeline->ms) ? " duration" : "",
                  *subject_condition(subject, FIGURE_DURATION).text ? ';' : ',', timeline->frames,
                  number_plural(timeline->frames));
    if (timeline->frames > 0 && timeline_has_one_rate(timeline, &rate_code))
        write_rate(subject, rate_code, out);
    buffer_printf(out, "; imbalance %s", words_band_figure(subject, FIGURE_IMBALANCE).text);
}

void list_rules(uint32_t set, struct buffer *out)
{
    const char *separator = "";
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++) {
        if (set & 1U << rule) {
            buffer_printf(out, "%s%s", separator, rules[rule].id);
            separator = ", ";
        }
    }
}

bool timeline_has_one_rate(const struct timeline *timeline, uint32_t *code)
{
    bool found = false;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        for (size_t i = 0; i < timeline->rows[row].group_count; i++) {
            if (found && timeline->rows[row].groups[i].rate_code != *code)
                return false;
            *code = timeline->rows[row].groups[i].rate_code;
            found = true;
        }
    }
    return true;
}
