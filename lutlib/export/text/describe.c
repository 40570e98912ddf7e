/* Images and registers in words, for the comments of generated files. */

#include <inttypes.h>
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/export/exporter.h"

/* A build describes thousands of phases, and printf() would be most of its time. */
static void put_count(uint32_t count, struct buffer *out)
{
    char digits[10];
    size_t start = sizeof digits;
    do
        digits[--start] = (char)('0' + count % 10);
    while (count /= 10);
    buffer_append(out, digits + start, sizeof digits - start);
}

/* A list of phases and bracketed repeats. */
struct sentence {
    const struct family *family;
    struct buffer *out;
    bool needs_comma;
};

static void start_item(struct sentence *sentence)
{
    if (sentence->needs_comma)
        buffer_puts(sentence->out, ", ");
    sentence->needs_comma = true;
}

static void open_repeat(struct sentence *sentence, uint32_t times)
{
    if (times == 1)
        return;
    start_item(sentence);
    put_count(times, sentence->out);
    buffer_puts(sentence->out, " x (");
    sentence->needs_comma = false;
}

static void describe_pair(struct sentence *sentence, const struct timeline_group *group,
                          size_t pair)
{
    const struct timeline_phase *phases = &group->phases[2 * pair];
    if (phases[0].frames + phases[1].frames == 0)
        return;
    open_repeat(sentence, group->pair_times[pair]);
    for (size_t i = 0; i < 2; i++) {
        if (phases[i].frames == 0)
            continue;
        start_item(sentence);
        buffer_puts(sentence->out, sentence->family->level_names[phases[i].level]);
        buffer_putc(sentence->out, ' ');
        put_count(phases[i].frames, sentence->out);
    }
    if (group->pair_times[pair] != 1)
        buffer_putc(sentence->out, ')');
}

static void describe_row(const struct family *family, const struct timeline_row *row,
                         struct buffer *out)
{
    struct sentence sentence = {family, out, false};
    for (size_t g = 0; g < row->group_count; g++) {
        const struct timeline_group *group = &row->groups[g];
        open_repeat(&sentence, group->times);
        for (size_t pair = 0; pair < GROUP_PAIRS; pair++)
            describe_pair(&sentence, group, pair);
        if (group->times != 1)
            buffer_putc(out, ')');
    }
}

static const char *row_meaning(enum kind kind, enum row row)
{
    static const char *const changes[] = {" (black stays)", " (black to white)",
                                          " (white to black)", " (white stays)"};
    return row < SOURCE_ROW_COUNT && kinds[kind].knows_old_colour ? changes[row] : "";
}

static void put_figure(const char *before, double value, int decimals, const char *unit,
                       struct buffer *out)
{
    BUFFER_JOIN(out, before, number_format(value, decimals).text, isnan(value) ? "" : unit);
}

/* All rows have the same rates, so the first that runs says them all. */
static void describe_rates(const struct timeline *timeline, struct buffer *out)
{
    const struct timeline_row *row = timeline->rows;
    while (row->group_count == 0 && row < &timeline->rows[ROW_VCOM])
        row++;
    for (size_t g = 0; g < row->group_count; g++)
        if (g == 0 || row->groups[g].rate_code != row->groups[g - 1].rate_code)
            put_figure(g == 0 ? " at " : ", then ", row->groups[g].rate_hz, 1, " Hz", out);
}

/* What decides how the chip reads the table, and is not in the table. */
static void describe_reading(const struct controller *controller, const struct export_image *image,
                             struct buffer *out)
{
    /* The count may be the profile's, so the image need not have it. All rows share their timing.
     */
    const struct timeline_row *row = image->band->timeline.rows;
    const unsigned gates = row->group_count > 0 ? rate_gates(row->groups[0].rate_code) : 0;
    if (controller->rate.lines && gates > 0)
        buffer_printf(out, "The frame rate holds for %u gates.\n", gates);
    else if (controller->rate.lines && row->group_count > 0)
        buffer_puts(out, "The frame rate depends on the gate count, which is not given.\n");
    if (controller->color_groups && controller_has_one_table(controller))
        buffer_printf(out, "The chip reads this form of the table only in display mode %u.\n",
                      1 + (controller->mode_2_kinds >> image->mode->kind & 1U));
}

/* What the driver must agree with, beyond the image's own registers. */
static void describe_needs(const struct exporter *exporter, const struct export_image *image,
                           struct buffer *out)
{
    const struct polarity_bits *bits = &exporter->controller->polarity;
    const struct reg *swing = exporter->controller->vcom_swing;
    if (swing && !timeline_row_rests(&image->band->timeline.rows[ROW_VCOM]))
        buffer_printf(out, "VCOM swings, so register %02X must be %02X %02X.\n", swing->address,
                      swing->data[0], swing->data[1]);
    describe_reading(exporter->controller, image, out);
    if (!bits->white_is_1)
        return;
    const struct polarity polarity = export_polarity(exporter, image);
    buffer_printf(out, "Data polarity, with DDX = %d%d in register %02X: %d is white",
                  !polarity.red, polarity.white, bits->address, polarity.white);
    if (image->mode->kind == KIND_COLOR)
        buffer_printf(out, ", and in the red plane %d is red", polarity.red);
    buffer_puts(out, ".\n");
}

void describe_image(const struct exporter *exporter, const struct export_image *image,
                    struct buffer *out)
{
    const struct timeline *timeline = &image->band->timeline;
    const enum kind kind = image->mode->kind;
    buffer_printf(out, "(%s), %s: %" PRIu64 " frame%s", kinds[kind].name,
                  range_format(image->band->range).text, timeline->frames,
                  number_plural(timeline->frames));
    describe_rates(timeline, out);
    put_figure(isnan(timeline->ms) ? ", duration " : ", ", timeline->ms, 1, " ms", out);
    put_figure(", imbalance ", timeline->imbalance_vs, 3, " V s", out);
    buffer_puts(out, ".\nEach row, as levels and their frames:\n");
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct timeline_row *track = &timeline->rows[row];
        if (!track->counts)
            continue;
        BUFFER_JOIN(out, "  ", row_name(kind, row), row_meaning(kind, row), ": ");
        if (timeline_row_rests(track))
            buffer_puts(out, "rests");
        else
            describe_row(exporter->controller->family, track, out);
        buffer_putc(out, '\n');
    }
    describe_needs(exporter, image, out);
}

static void describe_table(const struct controller *controller, enum kind kind, uint8_t address,
                           struct buffer *out)
{
    const char *joint = ": ";
    for (enum row row = 0; row < ROW_COUNT && !controller_has_one_table(controller); row++) {
        if (controller->row_tables[kind][row] == address) {
            BUFFER_JOIN(out, joint, row_name(kind, row));
            joint = ", ";
        }
    }
}

static void describe_settings(const struct controller *controller, const struct reg *reg,
                              struct buffer *out)
{
    const char *joint = ": ";
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        const struct field_spec *spec = &controller->fields[field];
        if (!spec->mask || !spec->codes || spec->address != reg->address || spec->byte >= reg->size)
            continue;
        BUFFER_JOIN(out, joint, controller_field_name(controller, field));
        put_figure(" ", code_value(spec->codes, reg->data[spec->byte] & spec->mask), 3,
                   field == FIELD_RATE ? " Hz" : " V", out);
        joint = ", ";
    }
}

void describe_register(const struct exporter *exporter, const struct export_image *image,
                       const struct reg *reg, struct buffer *out)
{
    const struct controller *controller = exporter->controller;
    const struct register_spec *spec = controller_register(controller, reg->address);
    buffer_puts(out, "register ");
    buffer_hex(out, &reg->address, 1, "");
    if (!spec)
        return;
    const struct register_spec *table =
        register_spec_find(controller_form(controller, image->mode->kind).tables, reg->address);
    BUFFER_JOIN(out, " (", (table ? table : spec)->name);
    if (export_is_table(exporter, reg))
        describe_table(controller, image->mode->kind, reg->address, out);
    else
        describe_settings(controller, reg, out);
    buffer_putc(out, ')');
}
