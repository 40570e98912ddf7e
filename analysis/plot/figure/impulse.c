/* The running impulse of each row. Rows whose curves coincide share one line of the key. */
#include <math.h>

#include "analysis/plot/figure/chart.h"
#include "lutlib/base/text.h"

#define TICS_EACH_WAY 3

/* Ordered so that the red row is drawn in vermilion. An earlier side has the pale colour. */
static const struct {
    int line_style;
    const char *pale;
} looks[SOURCE_ROW_COUNT] = {{1, "#B9D8EA"}, {3, "#B8E4D8"}, {2, "#F4D2B8"}, {4, "#CFD1D3"}};

/* Columns: place, volt-seconds. It bends wherever the row or VCOM has an edge. Gives the largest.
 */
static double trace(const struct time_axis *axis, const struct timeline *timeline, enum row row,
                    struct buffer *data)
{
    double largest_vs = 0;
    for (size_t i = 0; i < axis->stretch_count; i++) {
        const double end = fmin(axis->stretches[i].to, timeline->ms);
        for (double time = axis->stretches[i].from; time <= end;) {
            const struct moment source = row_moment(CLOCK_MS, &timeline->rows[row], time);
            const struct moment vcom = row_moment(CLOCK_MS, &timeline->rows[ROW_VCOM], time);
            const double impulse_vs = (source.volt_time - vcom.volt_time) / 1000;
            gnuplot_row(data, (double[]){axis_place(axis, time), impulse_vs}, 2);
            largest_vs = fmax(largest_vs, fabs(impulse_vs));
            time = time < end ? fmin(end, fmin(source.until, vcom.until)) : INFINITY;
        }
    }
    return largest_vs;
}

static double add_curves(const struct chart *chart, enum side side, struct buffer *curves)
{
    const struct timeline *timeline = chart_timeline(chart, side);
    struct buffer data[SOURCE_ROW_COUNT] = {{0}};
    double largest_vs = 0;
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        if (timeline->rows[row].counts)
            largest_vs = fmax(largest_vs, trace(&chart->axis, timeline, row, &data[row]));
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        unsigned alike = 0;
        for (enum row other = 0; other < SOURCE_ROW_COUNT; other++)
            alike |= (unsigned)text_equal(buffer_text(&data[row]), buffer_text(&data[other]))
                     << other;
        if (data[row].size == 0 || first_row(alike) != row)
            continue;
        buffer_printf(curves, ", $block%u with lines ", canvas_begin_data(chart->canvas));
        buffer_puts(&chart->canvas->script, data[row].data);
        canvas_end_data(chart->canvas);
        const enum kind kind = chart->sides[side].mode->kind;
        if (side == chart->leading)
            buffer_printf(curves, "linestyle %d title '%s'", looks[row].line_style,
                          __builtin_popcount(alike) == SOURCE_ROW_COUNT
                              ? "all rows"
                              : words_rows(kind, alike).text);
        else
            buffer_printf(curves, "linecolor rgb '%s' linewidth 4.5 notitle", looks[row].pale);
    }
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        buffer_free(&data[row]);
    return largest_vs;
}

void chart_impulse(const struct chart *chart, struct box box)
{
    struct canvas *canvas = chart->canvas;
    const bool shows_earlier = chart->is_overlay && !canvas->is_text;
    struct buffer curves = {0};
    double largest_vs = shows_earlier ? add_curves(chart, BEFORE, &curves) : 0;
    largest_vs = fmax(largest_vs, add_curves(chart, chart->leading, &curves));
    const double reach_vs = largest_vs > 0 ? largest_vs * HEADROOM : 1;
    if (canvas->is_text)
        chart_panel_title(chart, box.top - LINE_PIXELS, "impulse so far, in V s", "");
    else
        chart_panel_title(chart, (box.top + box.bottom) / 2, "impulse", "so far, in V s");
    if (shows_earlier)
        canvas_label(canvas, box.right + 2 * COLUMN_PIXELS, box.bottom - LINE_PIXELS, ANCHOR_LEFT,
                     LETTERING_REMARK, "pale: before");
    buffer_printf(&canvas->script,
                  "set key at screen X(%g), screen Y(%g) left top samplen 2.5 font ',11'\n"
                  "set yrange [%g:%g]; set ytics %g\nplot 0 %s notitle%s",
                  box.right + COLUMN_PIXELS / (canvas->is_text ? 1.0 : 3), box.top + LINE_PIXELS,
                  -reach_vs, reach_vs, round_step(reach_vs / TICS_EACH_WAY),
                  canvas->is_text ? "with points pointtype '.'" : "linestyle guide_style",
                  buffer_text(&curves));
    buffer_free(&curves);
}
