/* A panel of volts for each row, over one time axis. */
#include <math.h>
#include <string.h>

#include "analysis/plot/figure/chart.h"
#include "lutlib/base/text.h"

#define LEFT_PIXELS 190
#define RIGHT_PIXELS 162
#define TEXT_LEFT_PIXELS (11 * COLUMN_PIXELS)
#define ROW_PIXELS 58
#define FLAT_ROW_PIXELS 34
#define ROW_GAP_PIXELS 12
#define MARK_GAP_PIXELS 3
#define IMPULSE_PIXELS (8 * LINE_PIXELS)
#define TIC_SEPARATION 0.4 /* of the largest voltage */

const struct timeline *chart_timeline(const struct chart *chart, enum side side)
{
    return chart->sides[side].band ? &chart->sides[side].band->timeline : NULL;
}

/* The voltages that are driven. */
struct swing {
    double highest;
    double lowest;
    double second; /* VSH2, or 0 */
    bool has_gaps; /* floating or unknown */
};

static void widen_swing(const struct chart *chart, enum row row, struct swing *swing)
{
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const struct timeline *timeline = chart_timeline(chart, side);
        for (size_t i = 0; timeline && i < timeline->rows[row].group_count * GROUP_PHASES; i++) {
            const struct timeline_phase *phase =
                &timeline->rows[row].groups[i / GROUP_PHASES].phases[i % GROUP_PHASES];
            if (phase->frames == 0 || !timeline->rows[row].counts)
                continue;
            swing->highest = fmax(swing->highest, phase->volts);
            swing->lowest = fmin(swing->lowest, phase->volts);
            swing->second = phase->level == LEVEL_VSH2 ? fmax(0, phase->volts) : swing->second;
            swing->has_gaps |= phase->level == LEVEL_FLOAT || isnan(phase->volts);
        }
    }
}

/* Columns: place, volts, and 1 where the level has no voltage that could be drawn. */
static unsigned write_volts(const struct chart *chart, const struct timeline_row *row)
{
    const struct time_axis *axis = &chart->axis;
    struct buffer *script = &chart->canvas->script;
    const unsigned block = canvas_begin_data(chart->canvas);
    gnuplot_row(script, (double[]){0, 0, 0}, 3);
    for (size_t i = 0; i < axis->stretch_count; i++) {
        for (double time = axis->stretches[i].from; time < axis->stretches[i].to - TIME_SLACK;) {
            const struct moment moment = row_moment(axis->clock, row, time);
            if (!moment.phase && row->frames > 0)
                break;
            const double end = fmin(moment.until, axis->stretches[i].to);
            const bool is_gap =
                moment.phase && (moment.phase->level == LEVEL_FLOAT || isnan(moment.phase->volts));
            const double volts = is_gap ? NAN : moment.phase ? moment.phase->volts : 0;
            gnuplot_row(script, (double[]){axis_place(axis, time), volts, is_gap}, 3);
            gnuplot_row(script, (double[]){axis_place(axis, end), volts, is_gap}, 3);
            if (moment.until >= row_time(axis->clock, row) - TIME_SLACK &&
                moment.until <= end + TIME_SLACK)
                gnuplot_row(script, (double[]){axis_place(axis, end), 0, 0}, 3);
            time = end;
        }
        buffer_putc(script, '\n');
    }
    canvas_end_data(chart->canvas);
    return block;
}

static void label_row(const struct chart *chart, enum row row, struct box box)
{
    struct canvas *canvas = chart->canvas;
    const struct subject subject = chart->sides[chart->leading];
    const double middle = (box.top + box.bottom) / 2;
    const double half = canvas->is_text ? 0 : HALF_LEADING;
    const double beside = box.right + 2 * COLUMN_PIXELS;
    chart_panel_title(chart, middle, row_name(subject.mode->kind, row),
                      words_row_meaning(subject.mode->kind, row));
    const struct words now = words_signed(subject.band->timeline.rows[row].impulse_vs, "V s");
    const struct words was =
        chart->is_overlay ? words_signed(chart_timeline(chart, BEFORE)->rows[row].impulse_vs, "V s")
                          : now;
    const bool changed = !text_equal(was.text, now.text);
    const bool is_assumed = *subject_condition(subject, row).text;
    canvas_label(canvas, beside, middle - (changed ? half : 0), ANCHOR_LEFT,
                 changed ? LETTERING_STRONG : LETTERING_PLAIN,
                 words_printf("%s%s", now.text, is_assumed ? " *" : "").text);
    if (changed)
        canvas_label(canvas, beside, middle + (canvas->is_text ? LINE_PIXELS : half), ANCHOR_LEFT,
                     LETTERING_REMARK,
                     words_printf("was %s%s", was.text,
                                  *subject_condition(chart->sides[BEFORE], row).text ? " *" : "")
                         .text);
}

static void write_volt_axis(const struct chart *chart, struct swing swing, bool is_flat)
{
    struct buffer *script = &chart->canvas->script;
    const double largest = fmax(1, fmax(swing.highest, -swing.lowest));
    const double tics[] = {swing.highest, swing.lowest};
    const enum field rails[] = {FIELD_VSH1, FIELD_VSL};
    const unsigned assumed = chart->sides[chart->leading].band->assumed;
    /* On a terminal the largest voltage is the top line itself. */
    const double reach = largest * (chart->canvas->is_text ? 1.001 : HEADROOM);
    buffer_printf(script, "reach = %g\nset yrange [-reach:reach]\nset ytics ('0' 0)\n", reach);
    for (size_t i = 0; i < COUNT_OF(tics) && !is_flat; i++) {
        if (fabs(tics[i]) >= largest * TIC_SEPARATION)
            buffer_printf(script, "set ytics add ('%s%s' %g)\n",
                          words_signed(tics[i], chart->canvas->is_text ? "" : "V").text,
                          assumed >> rails[i] & 1U ? "*" : "", tics[i]);
    }
}

static void draw_row(const struct chart *chart, enum row row, struct swing swing)
{
    struct canvas *canvas = chart->canvas;
    struct buffer *script = &canvas->script;
    struct swing own = {0};
    widen_swing(chart, row, &own);
    const bool is_flat = own.highest == own.lowest && row == ROW_VCOM;
    const double height = canvas->is_text ? (swing.second > 0 ? 4 : 2) * LINE_PIXELS
                                          : (is_flat ? FLAT_ROW_PIXELS : ROW_PIXELS);
    const struct box box = {chart->left, chart->right, canvas->y, canvas->y + height};
    const double gap = canvas->is_text ? 2 * LINE_PIXELS : ROW_GAP_PIXELS;
    unsigned blocks[SIDE_COUNT] = {0};
    for (enum side side = 0; side < SIDE_COUNT; side++)
        if (chart_timeline(chart, side))
            blocks[side] = write_volts(chart, &chart_timeline(chart, side)->rows[row]);
    label_row(chart, row, box);
    chart_guides(chart, row,
                 (struct box){.top = box.top, .bottom = box.bottom + (canvas->is_text ? 0 : gap)});
    canvas_begin_panel(canvas, box);
    write_volt_axis(chart, swing, is_flat);
    const unsigned leading = blocks[chart->leading];
    buffer_puts(script, "plot ");
    if (own.has_gaps && !canvas->is_text)
        buffer_printf(script,
                      "$block%u using 1:(-$3 * reach):($3 * reach) with filledcurves "
                      "fillcolor rgb purple fillstyle solid 0.35 noborder, ",
                      leading);
    if (chart->is_overlay)
        buffer_printf(script, "$block%u with lines linestyle before_style, ", blocks[BEFORE]);
    else if (!canvas->is_text)
        buffer_printf(
            script,
            "$block%u using 1:(0):(valid(2) ? $2 : 0) with filledcurves fillcolor rgb tint "
            "fillstyle solid noborder, ",
            leading);
    buffer_printf(script, "$block%u with lines linestyle after_style", leading);
    canvas_end_panel(canvas);
    canvas->y = box.bottom + gap;
}

static struct words time_unit(const struct chart *chart)
{
    struct words unit =
        words_printf(chart->axis.clock == CLOCK_MS ? "ms" : "frames, since the rate is unknown");
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const struct subject subject = chart->sides[side];
        if (!subject.band)
            continue;
        const struct condition condition = subject_condition(subject, FIGURE_DURATION);
        if (subject.band->timeline.lacks_gates)
            return words_printf(
                "frames; for ms, give the gate count with --panel or in the source");
        if (chart->axis.clock == CLOCK_MS && *condition.text)
            unit = words_printf("ms%s", condition.text);
    }
    return unit;
}

/* Under the chart: what the traces, and the impulses with a star, take for granted. */
static void write_conditions(const struct chart *chart)
{
    struct canvas *canvas = chart->canvas;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const struct subject subject = chart->sides[side];
        unsigned fields = 0;
        if (!subject.band)
            continue;
        for (enum row row = 0; row < ROW_COUNT; row++)
            fields |= figure_assumptions(subject.mode->kind, subject.band, row);
        for (enum level level = 0; level < LEVEL_COUNT; level++) {
            const enum field rail = level_field(level);
            if (rail != FIELD_COUNT && timeline_uses_level(&subject.band->timeline, level) &&
                !isnan(subject.band->timeline.volts[rail]))
                fields |= subject.band->assumed & 1U << rail;
        }
        if (!fields)
            continue;
        const struct condition condition = condition_format(subject.band, fields);
        canvas_label(canvas, (chart->left + chart->right) / 2, canvas->y + LINE_PIXELS / 2.0,
                     ANCHOR_CENTRE, LETTERING_PLAIN,
                     words_printf("* %s%s%s (reset values, since the input sets none)",
                                  chart->is_overlay ? side_name(side) : "",
                                  chart->is_overlay ? ", " : "", condition.text + strlen(", "))
                         .text);
        canvas->y += LINE_PIXELS;
    }
}

/* The impulse, with the axis below it; or the axis alone, where the rate is not known. */
static void draw_foot(const struct chart *chart, struct swing swing)
{
    struct canvas *canvas = chart->canvas;
    const bool has_impulse = chart->axis.clock == CLOCK_MS;
    canvas->y += canvas->is_text ? LINE_PIXELS : ROW_GAP_PIXELS;
    const struct box box = {chart->left, chart->right, canvas->y,
                            canvas->y + (has_impulse ? IMPULSE_PIXELS : LINE_PIXELS)};
    struct buffer title = {0};
    buffer_printf(&title, "time in %s", time_unit(chart).text);
    if (chart->axis.stretch_count > 1)
        buffer_printf(&title, "; cut at each %s", canvas->is_text ? "~" : "grey bar");
    if (swing.second > 0 && swing.second < swing.highest)
        buffer_printf(&title, "; low pulses: %s", words_signed(swing.second, "V").text);
    if (swing.has_gaps)
        buffer_printf(&title, "; %s: floating, or an unknown voltage",
                      canvas->is_text ? "gaps" : "shaded");
    canvas_label(canvas, (box.left + box.right) / 2, box.bottom + AXIS_TITLE_PIXELS, ANCHOR_CENTRE,
                 LETTERING_PLAIN, title.data);
    buffer_free(&title);
    canvas->y = box.bottom + 3 * LINE_PIXELS;
    write_conditions(chart); /* a label is drawn with the next panel */
    chart_guides(chart, ROW_COUNT, box);
    canvas_begin_panel(canvas, box);
    chart_time_labels(chart);
    buffer_printf(&canvas->script, "set border %d\n", has_impulse ? 3 : 1);
    if (has_impulse)
        chart_impulse(chart, box);
    else
        buffer_puts(&canvas->script, "set yrange [0:1]; set ytics ('' -1); plot -1");
    canvas_end_panel(canvas);
}

/* Whether the row's timing differs from that of the row drawn above it. */
static bool opens_track(const struct timeline *timeline, enum row row, unsigned rows_above)
{
    unsigned tracks[ROW_COUNT];
    const size_t count = timeline_tracks(timeline, tracks);
    for (size_t i = 0; i < count; i++)
        if (tracks[i] & 1U << row)
            return !(tracks[i] & rows_above);
    return false;
}

void chart_draw(struct canvas *canvas, const struct subject *sides)
{
    const struct band *const bands[] = {sides[BEFORE].band, sides[AFTER].band};
    const struct chart chart = {.canvas = canvas,
                                .sides = {sides[BEFORE], sides[AFTER]},
                                .leading = bands[AFTER] ? AFTER : BEFORE,
                                .is_overlay = bands[BEFORE] && bands[AFTER],
                                .axis = axis_plan(&canvas->arena, bands),
                                .left = canvas->is_text ? TEXT_LEFT_PIXELS : LEFT_PIXELS,
                                .right = canvas->width - RIGHT_PIXELS};
    const enum side leading = chart.leading;
    struct swing swing = {0};
    for (enum row row = 0; row < ROW_COUNT; row++)
        widen_swing(&chart, row, &swing);
    buffer_puts(&canvas->script, "set xrange [0:1]; unset xtics; unset grid\n"
                                 "set border (is_text ? 0 : 2)\n"
                                 "if (!is_text) { set grid ytics back linestyle grid_style }\n");
    canvas_label(canvas, chart.right + 2 * COLUMN_PIXELS, canvas->y + LINE_PIXELS / 2.0,
                 ANCHOR_LEFT, LETTERING_REMARK, "net impulse");
    unsigned row_above = 0;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        if (!bands[leading]->timeline.rows[row].counts)
            continue;
        bool opens = false;
        for (enum side side = 0; side < SIDE_COUNT; side++)
            opens |= bands[side] && opens_track(&bands[side]->timeline, row, row_above);
        for (enum side side = 0; opens && side < SIDE_COUNT; side++)
            if (bands[side])
                chart_group_marks(&chart, side, row);
        if (opens) {
            chart_phase_names(&chart, leading, row);
            canvas->y += canvas->is_text ? 0 : MARK_GAP_PIXELS;
        }
        draw_row(&chart, row, swing);
        row_above = 1U << row;
    }
    draw_foot(&chart, swing);
}
