/* Chooses the bands to draw, and stacks titles and charts on one canvas. */
#include "analysis/plot/plot.h"

#include <math.h>
#include <string.h>

#include "analysis/plot/figure/chart.h"
#include "lutlib/base/number.h"

#define PAGE_PIXELS 1000
#define MIN_COLUMNS 60
#define MAX_COLUMNS 200
#define SAMPLE_PIXELS 36

bool mode_is_banded(const struct mode *mode)
{
    return mode && (mode->band_count > 1 || isfinite(mode->bands[0]->range.above_c) ||
                    isfinite(mode->bands[0]->range.upto_c));
}

static struct canvas canvas_for(enum plot_format format, int columns)
{
    if (format != PLOT_TEXT)
        return (struct canvas){.width = PAGE_PIXELS, .y = LINE_PIXELS / 2.0};
    return (struct canvas){.is_text = true,
                           .width = fmax(MIN_COLUMNS, fmin(MAX_COLUMNS, columns)) * COLUMN_PIXELS};
}

static void write_line(struct canvas *canvas, double indent, enum lettering lettering,
                       const char *text)
{
    const double x = indent + (canvas->is_text ? 0 : PAGE_MARGIN);
    canvas_label(canvas, x, canvas->y + LINE_PIXELS / 2.0, ANCHOR_LEFT, lettering,
                 canvas_fit(canvas, lettering, text, canvas->width - x));
    canvas->y += LINE_PIXELS;
}

/* The start of a key's line. */
static void draw_sample(struct canvas *canvas, enum side side)
{
    const double y = canvas->y + LINE_PIXELS / 2.0;
    if (canvas->is_text)
        canvas_rule(canvas, 0, SAMPLE_PIXELS - 2 * COLUMN_PIXELS, y, side == BEFORE ? '*' : '-');
    else
        canvas_line(canvas,
                    (struct box){PAGE_MARGIN, PAGE_MARGIN + SAMPLE_PIXELS - COLUMN_PIXELS, y, y},
                    side == BEFORE ? "linestyle before_style" : "linestyle after_style");
}

/* A line for each side with its totals; in an overlay, after a sample of its line. */
static void write_key(struct canvas *canvas, const struct subject *sides, const char *const *labels)
{
    const bool is_overlay = sides[BEFORE].band && sides[AFTER].band;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        struct buffer line = {0};
        if (!sides[side].waveform)
            continue;
        if (sides[!side].waveform)
            buffer_printf(
                &line, "%s%s%s: ", side_name(side), labels ? ", " : "",
                labels ? canvas_fit(canvas, LETTERING_PLAIN, labels[side], canvas->width * 0.4)
                       : "");
        if (sides[side].band)
            words_totals(sides[side], &line);
        else
            buffer_puts(&line, "no waveform");

        if (is_overlay)
            draw_sample(canvas, side);
        const double indent = is_overlay ? SAMPLE_PIXELS : 0;
        /* Cutting the line would cut off a figure's condition. */
        char *rest = strstr(line.data, "; imbalance");
        const bool wraps = rest && canvas_text_width(canvas, LETTERING_PLAIN, line.data) >
                                       canvas->width - indent - PAGE_MARGIN;
        if (wraps)
            rest[1] = '\0';
        write_line(canvas, indent, LETTERING_PLAIN, line.data);
        if (wraps)
            write_line(canvas, indent, LETTERING_PLAIN, rest + 2);
        buffer_free(&line);
    }
    canvas->y += canvas->is_text ? LINE_PIXELS : LINE_PIXELS / 2;
}

/* How ill a span stands for its mode. In an overlay, one that changed is always better. */
static double unfitness(const struct band_span *span)
{
    const struct band *const *bands = span->bands;
    const bool is_unchanged =
        bands[BEFORE] && bands[AFTER] && image_equal(&bands[BEFORE]->image, &bands[AFTER]->image);
    const double outside_c = range_holds(span->range, ROOM_TEMPERATURE_C)
                                 ? 0
                                 : 1 + fmax(span->range.above_c - ROOM_TEMPERATURE_C,
                                            ROOM_TEMPERATURE_C - span->range.upto_c);
    return is_unchanged + outside_c / (outside_c + 1);
}

/* The one that holds the temperature, or NULL; for NaN, the fittest. */
static const struct band_span *choose_span(struct arena *arena, struct mode_pair pair,
                                           double temperature_c)
{
    struct band_span *spans = NULL;
    const size_t count = pair_bands(arena, pair, &spans);
    const struct band_span *chosen = NULL;
    for (size_t i = 0; spans && i < count; i++)
        if (isnan(temperature_c) ? !chosen || unfitness(&spans[i]) < unfitness(chosen)
                                 : range_holds(spans[i].range, temperature_c))
            chosen = &spans[i];
    return chosen;
}

/* False where the mode has no band at the temperature. */
static bool draw_mode(struct canvas *canvas, const struct plot_request *request,
                      const struct plot_pair *drawn, struct mode_pair pair)
{
    const struct band_span *span = choose_span(&canvas->arena, pair, request->temperature_c);
    if (!span)
        return false;
    struct subject sides[SIDE_COUNT];
    for (enum side side = 0; side < SIDE_COUNT; side++)
        sides[side] = (struct subject){drawn->waveforms[side], pair.modes[side], span->bands[side]};
    const struct subject leading = sides[pair.modes[AFTER] ? AFTER : BEFORE];
    struct buffer title = {0};
    if (leading.waveform && (drawn->symbol || !drawn->waveforms[BEFORE]))
        buffer_printf(&title, "%s (%s): ",
                      drawn->symbol
                          ? canvas_fit(canvas, LETTERING_TITLE, drawn->symbol, canvas->width / 2)
                          : leading.waveform->name,
                      leading.waveform->controller->name);
    words_heading(leading.mode, span->range, &title);
    canvas->y += canvas->is_text ? 0 : LINE_PIXELS / 2;
    write_line(canvas, 0, LETTERING_TITLE, title.data);
    canvas->y += canvas->is_text ? 0 : LINE_PIXELS / 4;
    buffer_free(&title);
    write_key(canvas, sides, request->labels);
    chart_draw(canvas, sides);
    if (isnan(request->temperature_c) &&
        (mode_is_banded(pair.modes[BEFORE]) || mode_is_banded(pair.modes[AFTER])))
        chart_temperatures(canvas, sides, request->dc_tolerance_vs);
    canvas->y += canvas->is_text ? LINE_PIXELS : 0;
    return true;
}

enum status plot_waveforms(const struct plot_request *request, struct buffer *picture,
                           struct diags *diags)
{
    struct canvas canvas = canvas_for(request->format, request->columns);
    size_t count = 0;
    bool drawn = false;
    for (size_t p = 0; p < request->pair_count; p++) {
        const struct plot_pair *pair = &request->pairs[p];
        struct mode_pair *modes = NULL;
        const size_t more =
            pair_modes(&canvas.arena, pair->waveforms[BEFORE], pair->waveforms[AFTER], &modes);
        count += more;
        for (size_t i = 0; i < more && count <= PLOT_MAX_MODES; i++)
            drawn |= draw_mode(&canvas, request, pair, modes[i]);
    }
    if (drawn && count <= PLOT_MAX_MODES)
        return canvas_finish(&canvas, request->format, picture, diags);
    arena_free(&canvas.arena);
    buffer_free(&canvas.script);
    if (count > PLOT_MAX_MODES)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "there are %zu modes, but a plot holds at most %d" REMEDY
                         "choose with --mode or --symbol",
                         count, PLOT_MAX_MODES);
    return diag_fail(diags, STATUS_USAGE, NOWHERE,
                     "no band covers %s C" REMEDY "choose another --temp",
                     number_format(request->temperature_c, 3).text);
}

enum status plot_band_svg(const struct subject *sides, struct buffer *svg, struct diags *diags)
{
    struct canvas canvas = canvas_for(PLOT_SVG, 0);
    if (sides[BEFORE].band && sides[AFTER].band)
        write_key(&canvas, sides, NULL);
    chart_draw(&canvas, sides);
    return canvas_finish(&canvas, PLOT_SVG, svg, diags);
}

enum status plot_temperatures_svg(const struct subject *sides, double dc_tolerance_vs,
                                  struct buffer *svg, struct diags *diags)
{
    struct canvas canvas = canvas_for(PLOT_SVG, 0);
    for (enum side side = 0; sides[BEFORE].mode && sides[AFTER].mode && side < SIDE_COUNT; side++) {
        draw_sample(&canvas, side);
        write_line(&canvas, SAMPLE_PIXELS, LETTERING_PLAIN, side_name(side));
    }
    chart_temperatures(&canvas, sides, dc_tolerance_vs);
    return canvas_finish(&canvas, PLOT_SVG, svg, diags);
}
