/* Duration and imbalance against temperature, as steps, with the panel's range and the limits. */
#include <math.h>

#include "analysis/plot/figure/chart.h"

#define PANEL_PIXELS (10 * LINE_PIXELS)
#define AXIS_PIXELS (8 * COLUMN_PIXELS)
#define BEYOND_EDGES_C 5

#define PIXELS_PER_TIC 50

struct climate {
    struct canvas *canvas;
    const struct subject *sides;
    const struct profile *profile; /* or NULL */
    struct limit shown_c;
};

static double duration_ms(const struct band *band)
{
    return band->timeline.ms;
}

static double imbalance_vs(const struct band *band)
{
    return band->timeline.imbalance_vs;
}

static void widen(struct limit *limit, double temperature_c)
{
    if (isfinite(temperature_c)) {
        limit->min = fmin(limit->min, temperature_c - BEYOND_EDGES_C);
        limit->max = fmax(limit->max, temperature_c + BEYOND_EDGES_C);
    }
}

static struct limit temperatures_shown(const struct climate *climate)
{
    struct limit shown = {NAN, NAN};
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        const struct mode *mode = climate->sides[side].mode;
        for (size_t i = 0; mode && i < mode->band_count; i++) {
            widen(&shown, mode->bands[i]->range.above_c);
            widen(&shown, mode->bands[i]->range.upto_c);
        }
    }
    if (climate->profile) {
        widen(&shown, climate->profile->operating_c.min);
        widen(&shown, climate->profile->operating_c.max);
    }
    if (isnan(shown.min))
        widen(&shown, ROOM_TEMPERATURE_C);
    return shown;
}

/* Adds the steps of each side to the `plot` command, and gives the highest. */
static double write_steps(const struct climate *climate, double (*figure)(const struct band *),
                          struct buffer *curves)
{
    struct canvas *canvas = climate->canvas;
    double highest = 0;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        struct band_span *spans = NULL;
        const size_t count = pair_bands(
            &canvas->arena, (struct mode_pair){{NULL, climate->sides[side].mode}}, &spans);
        if (count == 0)
            continue;
        const unsigned block = canvas_begin_data(canvas);
        for (size_t i = 0; i < count; i++) {
            const struct range range = spans[i].range;
            const double value = figure(spans[i].bands[AFTER]);
            if (i > 0 && spans[i - 1].range.upto_c != range.above_c)
                buffer_putc(&canvas->script, '\n');
            gnuplot_row(&canvas->script,
                        (double[]){fmax(range.above_c, climate->shown_c.min), value}, 2);
            gnuplot_row(&canvas->script,
                        (double[]){fmin(range.upto_c, climate->shown_c.max), value}, 2);
            highest = fmax(highest, value);
        }
        canvas_end_data(canvas);
        const bool is_earlier = side == BEFORE && climate->sides[AFTER].mode;
        buffer_printf(curves, "$block%u with lines linestyle %s notitle, ", block,
                      is_earlier        ? "before_style"
                      : canvas->is_text ? "after_style"
                                        : "after_style linewidth 2");
    }
    return highest;
}

static double write_time_limits(const struct climate *climate, struct buffer *curves)
{
    struct canvas *canvas = climate->canvas;
    const struct profile *profile = climate->profile;
    double highest = 0;
    const unsigned block = canvas_begin_data(canvas);
    for (size_t i = 0; profile && i < profile->update_time_count; i++) {
        const struct update_time *time = &profile->update_times[i];
        gnuplot_row(&canvas->script, (double[]){time->temperature_c, time->max_s * 1000}, 2);
        highest = fmax(highest, time->max_s * 1000);
    }
    canvas_end_data(canvas);
    if (highest > 0)
        buffer_printf(curves,
                      "$block%u with points pointtype %s linecolor rgb vermilion "
                      "title 'panel''s limit'",
                      block, canvas->is_text ? "'v'" : "11 pointsize 0.9");
    return highest;
}

static void mark_operating_range(const struct climate *climate)
{
    if (!climate->profile)
        return;
    const double ends_c[] = {climate->profile->operating_c.min, climate->profile->operating_c.max};
    for (size_t i = 0; i < COUNT_OF(ends_c); i++) {
        if (isnan(ends_c[i]))
            continue;
        if (climate->canvas->is_text)
            buffer_printf(&climate->canvas->script,
                          "set arrow from %g, graph 0 to %g, graph 0.9 nohead back\n", ends_c[i],
                          ends_c[i]);
        else
            buffer_printf(
                &climate->canvas->script,
                "set object rectangle from graph %zu, graph 0 to first %g, graph 1 behind "
                "fillcolor rgb '#E6E9ED' fillstyle solid noborder\n",
                i, ends_c[i]);
    }
}

static void draw_panel(const struct climate *climate, struct box box, const char *title,
                       double highest, struct buffer *curves)
{
    struct canvas *canvas = climate->canvas;
    const double top = highest > 0 ? highest * HEADROOM : 1;
    const double degrees = climate->shown_c.max - climate->shown_c.min;
    canvas_label(canvas, box.left, box.top - LINE_PIXELS * 0.8, ANCHOR_LEFT, LETTERING_STRONG,
                 title);
    mark_operating_range(climate);
    canvas_begin_panel(canvas, box);
    buffer_printf(&canvas->script,
                  "set xrange [%g:%g]; set xtics %g; @plain_tics\n"
                  "set yrange [%g:%g]; set ytics 0, %g; set border 3\n"
                  "if (!is_text) { set grid xtics ytics back linestyle grid_style }\n"
                  "set key at screen X(%g), screen Y(%g) right center\nplot %s",
                  climate->shown_c.min, climate->shown_c.max,
                  round_step(degrees * PIXELS_PER_TIC / (box.right - box.left)),
                  canvas->is_text ? 0 : -top / 25, top, round_step(top / 5), box.right,
                  box.top - LINE_PIXELS * 0.8, buffer_text(curves));
    canvas_end_panel(canvas);
    buffer_free(curves);
}

static void label_axis(const struct climate *climate, double y)
{
    struct canvas *canvas = climate->canvas;
    const char *label = "temperature in C";
    if (climate->profile)
        label = arena_printf(&canvas->arena, "%s; %s the range of %s", label,
                             canvas->is_text ? "vertical lines mark" : "grey is outside",
                             climate->profile->name);
    canvas_label(canvas, canvas->width / 2, y, ANCHOR_CENTRE, LETTERING_PLAIN,
                 canvas_fit(canvas, LETTERING_PLAIN, label, canvas->width));
}

void chart_temperatures(struct canvas *canvas, const struct subject *sides, double dc_tolerance_vs)
{
    struct climate climate = {.canvas = canvas, .sides = sides};
    for (enum side side = 0; side < SIDE_COUNT; side++)
        if (sides[side].mode && sides[side].waveform->profile)
            climate.profile = sides[side].waveform->profile;
    climate.shown_c = temperatures_shown(&climate);
    const double top = canvas->y + 2 * LINE_PIXELS;
    const double half = canvas->width / 2;
    struct box box = {AXIS_PIXELS + PAGE_MARGIN, half - PAGE_MARGIN, top, top + PANEL_PIXELS};
    label_axis(&climate, box.bottom + AXIS_TITLE_PIXELS);

    struct buffer curves = {0};
    double highest = write_steps(&climate, duration_ms, &curves);
    highest = fmax(highest, write_time_limits(&climate, &curves));
    draw_panel(&climate, box, "duration in ms", highest, &curves);

    box.left += half - PAGE_MARGIN;
    box.right += half - PAGE_MARGIN;
    highest = fmax(write_steps(&climate, imbalance_vs, &curves), dc_tolerance_vs);
    buffer_printf(&curves, "%g %s title 'limit'", dc_tolerance_vs,
                  canvas->is_text ? "with points pointtype '.'" : "linestyle limit_style");
    draw_panel(&climate, box, "imbalance in V s", highest, &curves);
    canvas->y = box.bottom + 3 * LINE_PIXELS;
}
