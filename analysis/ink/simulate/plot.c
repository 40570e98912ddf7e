/* L* over one update for each transition and, below it, the drift over a run of updates. */
#include <math.h>

#include "analysis/ink/simulate/simulate.h"
#include "analysis/plot/gnuplot.h"
#include "lutlib/base/number.h"

#define TRACE_POINTS 601
#define CHART_HEIGHT 340
#define MAX_MARKED_UPDATES 50

static void write_title(const struct simulation *simulation, struct buffer *script)
{
    struct buffer title = {0};
    buffer_printf(&title, "Predicted, not measured: %s, at %s C",
                  band_format(simulation->mode, simulation->band).text,
                  number_format(simulation->temperature_c, 1).text);
    buffer_puts(script, "set title ");
    gnuplot_quote(script, buffer_text(&title));
    buffer_putc(script, '\n');
    buffer_free(&title);
}

static void plot_paths(const struct simulation *simulation, struct buffer *script)
{
    for (size_t i = 0; i < simulation->path_count; i++) {
        double lightness[TRACE_POINTS];
        simulation_trace(simulation, &simulation->paths[i], lightness, TRACE_POINTS);
        buffer_printf(script, "$path%zu << END\n", i);
        for (size_t j = 0; j < TRACE_POINTS; j++)
            gnuplot_row(script,
                        (double[]){simulation_trace_ms(simulation, j, TRACE_POINTS), lightness[j]},
                        2);
        buffer_puts(script, "END\n");
    }
    write_title(simulation, script);
    buffer_printf(script, "set xlabel 'time, ms'\nset xrange [0:%g]\nset yrange [%g:%g]\nplot ",
                  fmax(simulation->band->timeline.ms, 1), simulation->model->params[INK_BLACK] - 2,
                  simulation->model->params[INK_WHITE] + 2);
    for (size_t i = 0; i < simulation->path_count; i++) {
        const struct path *path = &simulation->paths[i];
        /* A row's two starts share its colour, and the second is drawn thin. */
        const bool is_second = i > 0 && path[-1].row == path->row;
        buffer_printf(script, "%s$path%zu with lines linestyle %d %s title '%s: %.1f'",
                      i ? ", " : "", i, (int)path->row + 1, is_second ? "linewidth 0.7" : "",
                      path->name, path->lightness);
    }
    buffer_putc(script, '\n');
}

static void plot_drift(const struct simulation *simulation, struct buffer *script)
{
    /* The style of the row that drives the pixel, as in the chart above. */
    static const enum row rows[DRIFT_PIXEL_COUNT] = {ROW_W2W, ROW_B2B, ROW_B2W, ROW_W2B};
    const size_t updates = simulation->updates;
    double reach = 0.5;
    buffer_puts(script, "$drift << END\n");
    for (size_t step = 0; step <= updates; step++) {
        double row[DRIFT_PIXEL_COUNT + 1] = {(double)step};
        for (size_t pixel = 0; pixel < DRIFT_PIXEL_COUNT; pixel++) {
            row[pixel + 1] =
                simulation->steps[step].lightness[pixel] - simulation->steps[0].lightness[pixel];
            reach = fmax(reach, fabs(row[pixel + 1]));
        }
        gnuplot_row(script, row, COUNT_OF(row));
    }
    buffer_printf(script,
                  "END\nset title 'Drift of pixels that are kept, or flipped every time'\n"
                  "set xlabel 'updates'\nset ylabel 'dL*'\nset xrange [0:%zu]\n"
                  "set yrange [%g:%g]\nset xtics %zu\nplot ",
                  updates, -1.1 * reach, 1.1 * reach, (updates + 9) / 10);
    for (size_t pixel = 0; pixel < DRIFT_PIXEL_COUNT; pixel++)
        buffer_printf(script, "%s$drift using 1:%zu with %s linestyle %d title '%s'",
                      pixel ? ", " : "", pixel + 2,
                      updates > MAX_MARKED_UPDATES ? "lines" : "linespoints", (int)rows[pixel] + 1,
                      drift_pixel_names[pixel]);
    buffer_putc(script, '\n');
}

int simulation_plot(const struct simulation *simulation, struct buffer *script)
{
    const int charts = simulation->updates > 0 ? 2 : 1;
    buffer_printf(script,
                  "set multiplot layout %d,1\nset key outside right top\nset ylabel 'L*'\n"
                  "set lmargin 9\nset rmargin %d\n",
                  charts, simulation->path_count > SOURCE_ROW_COUNT ? 28 : 22);
    plot_paths(simulation, script);
    if (simulation->updates > 0)
        plot_drift(simulation, script);
    return charts * CHART_HEIGHT;
}
