/* The tables and the JSON of `lutc simulate`. */
#include "analysis/ink/simulate/simulate.h"

#include <math.h>

#include "lutlib/base/grid.h"
#include "lutlib/base/number.h"

#define TEXT_TIMES 11
#define JSON_TIMES 201

/* One for each frame and one for the start, where that is no more than `most`. */
static size_t time_count(const struct simulation *simulation, size_t most)
{
    const uint64_t frames = simulation->band->timeline.frames;
    return frames < most ? (size_t)frames + 1 : most;
}

static void traces_text(const struct simulation *simulation, struct buffer *out)
{
    const size_t count = time_count(simulation, TEXT_TIMES);
    struct grid grid = {.indent = 2};
    grid_columns(&grid, "L* at ms");
    for (size_t i = 0; i < count; i++)
        grid_columns(&grid, ">%.0f", simulation_trace_ms(simulation, i, count));
    for (size_t path = 0; path < simulation->path_count; path++) {
        double lightness[TEXT_TIMES];
        simulation_trace(simulation, &simulation->paths[path], lightness, count);
        GRID_CELLS(&grid, simulation->paths[path].name);
        for (size_t i = 0; i < count; i++)
            grid_cell(&grid, "%.*f", i + 1 < count ? 1 : 2, lightness[i]);
    }
    grid_finish(&grid, out);
}

static void drift_text(const struct simulation *simulation, struct buffer *out)
{
    const double *last = simulation->steps[simulation->updates].lightness;
    struct grid grid = {.indent = 4};
    buffer_printf(out, "  after %zu update%s:\n", simulation->updates,
                  number_plural(simulation->updates));
    grid_columns(&grid, "pixel|>L*|>drift");
    for (enum drift_pixel pixel = 0; pixel < DRIFT_PIXEL_COUNT; pixel++) {
        const double drift = simulation_drift(simulation, pixel);
        GRID_CELLS(&grid, drift_pixel_names[pixel]);
        grid_cell(&grid, "%.2f", last[pixel]);
        grid_cell(&grid, "%+.2f", fabs(drift) < 0.005 ? 0 : drift);
    }
    grid_finish(&grid, out);
    const double impulse_vs = simulation->band->timeline.imbalance_vs * (double)simulation->updates;
    if (impulse_vs >= 0.005)
        buffer_printf(
            out, "    up to %s V s of DC imbalance builds up; the model does not show its effect\n",
            number_format(impulse_vs, 2).text);
}

void simulate_report_text(const struct simulations *simulations, struct buffer *out)
{
    for (size_t i = 0; i < simulations->count; i++) {
        const struct simulation *simulation = &simulations->items[i];
        buffer_printf(out, "%s%s, at %s C\n", i ? "\n" : "",
                      band_format(simulation->mode, simulation->band).text,
                      number_format(simulation->temperature_c, 1).text);
        traces_text(simulation, out);
        if (isnan(simulation->ghost_white))
            buffer_printf(out, "  predicted ghost, dL*: %.2f in the worst row\n",
                          simulation->ghost);
        else
            buffer_printf(out, "  predicted ghost, dL*: white %.2f, black %.2f\n",
                          simulation->ghost_white, simulation->ghost_black);
        if (simulation->updates > 0)
            drift_text(simulation, out);
    }
}

static json_t *ghosting_json(double white, double black, double worst)
{
    return json_pack("{so so so}", "white", json_figure(white), "black", json_figure(black),
                     "worst", json_figure(worst));
}

static json_t *trace_json(const struct simulation *simulation)
{
    const size_t count = time_count(simulation, JSON_TIMES);
    json_t *times = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(times, json_figure(simulation_trace_ms(simulation, i, count)));
    json_t *trace = json_pack("{so}", "ms", times);
    for (size_t path = 0; path < simulation->path_count; path++) {
        double lightness[JSON_TIMES];
        json_t *values = json_array();
        simulation_trace(simulation, &simulation->paths[path], lightness, count);
        for (size_t i = 0; i < count; i++)
            json_array_append_new(values, json_figure(lightness[i]));
        json_object_set_new(trace, simulation->paths[path].name, values);
    }
    return trace;
}

static json_t *drift_json(const struct simulation *simulation)
{
    if (simulation->updates == 0)
        return json_null();
    json_t *drift = json_pack("{sI}", "updates", (json_int_t)simulation->updates);
    for (enum drift_pixel pixel = 0; pixel < DRIFT_PIXEL_COUNT; pixel++)
        json_object_set_new(drift, drift_pixel_names[pixel],
                            json_figure(simulation_drift(simulation, pixel)));
    return drift;
}

static json_t *band_json(const struct simulation *simulation)
{
    const struct band *band = simulation->band;
    json_t *lightness = json_object();
    for (size_t i = 0; i < simulation->path_count; i++)
        json_object_set_new(lightness, simulation->paths[i].name,
                            json_figure(simulation->paths[i].lightness));
    return json_pack(
        "{so so so so so so so so}", "above", json_figure(band->range.above_c), "upto",
        json_figure(band->range.upto_c), "temp", json_figure(simulation->temperature_c), "ms",
        json_figure(band->timeline.ms), "lightness", lightness, "ghosting",
        ghosting_json(simulation->ghost_white, simulation->ghost_black, simulation->ghost), "drift",
        drift_json(simulation), "trace", trace_json(simulation));
}

json_t *simulate_report_json(const struct waveform *waveform, const struct simulations *simulations)
{
    json_t *modes = json_array();
    json_t *bands = NULL;
    double white = NAN;
    double black = NAN;
    double worst = NAN;
    for (size_t i = 0; i < simulations->count; i++) {
        const struct simulation *simulation = &simulations->items[i];
        if (i == 0 || simulation[-1].mode != simulation->mode) {
            bands = json_array();
            json_array_append_new(
                modes, json_pack("{so ss so}", "name", json_text(simulation->mode->name), "kind",
                                 kinds[simulation->mode->kind].name, "bands", bands));
        }
        json_array_append_new(bands, band_json(simulation));
        white = fmax(white, simulation->ghost_white);
        black = fmax(black, simulation->ghost_black);
        worst = fmax(worst, simulation->ghost);
    }
    return json_pack("{so so so}", "name", json_text(waveform->name), "ghosting",
                     ghosting_json(white, black, worst), "modes", modes);
}
