/* The residuals, against lightness and against temperature: a pattern in either is a fault of
 * the model's form. */
#include <math.h>

#include "analysis/ink/fit/fit.h"
#include "analysis/plot/gnuplot.h"

#define CROWDED_SAMPLES 300

enum start {
    START_BLACK,
    START_WHITE,
    START_GREY,
    START_COUNT
};

static enum start start_of(const struct sample *sample)
{
    if (isfinite(sample->from))
        return START_GREY;
    return sample->from < 0 ? START_BLACK : START_WHITE;
}

static void plot_series(const size_t counts[START_COUNT], int column, double point_size,
                        struct buffer *script)
{
    static const char *const titles[START_COUNT] = {"from black", "from white", "from an L*"};
    buffer_puts(script, "plot 0 linestyle limit_style notitle");
    for (int start = START_COUNT; start-- > 0;)
        if (counts[start] > 0)
            buffer_printf(script,
                          ", $start%d using %d:3 with points linestyle %d pointsize %g title '%s'",
                          start, column, start + 1, point_size, titles[start]);
    buffer_putc(script, '\n');
}

void fit_plot(const struct samples *samples, const struct ink_model *model, struct buffer *script)
{
    size_t counts[START_COUNT] = {0};
    double reach = 0.1;
    double coldest_c = INFINITY;
    double warmest_c = -INFINITY;
    for (enum start start = 0; start < START_COUNT; start++) {
        buffer_printf(script, "$start%d << END\n", (int)start);
        for (size_t i = 0; i < samples->count; i++) {
            const struct sample *sample = &samples->items[i];
            if (start_of(sample) != start)
                continue;
            const double predicted = sample_predict(model, sample);
            const double residual = sample->lightness - predicted;
            gnuplot_row(script, (double[]){predicted, sample->temperature_c, residual}, 3);
            reach = fmax(reach, fabs(residual));
            coldest_c = fmin(coldest_c, sample->temperature_c);
            warmest_c = fmax(warmest_c, sample->temperature_c);
            counts[start]++;
        }
        buffer_puts(script, "END\n");
    }
    const double point_size = samples->count > CROWDED_SAMPLES ? 0.25 : 0.55;
    buffer_printf(script,
                  "set multiplot layout 1,2 title 'Residuals of %zu %sreadings'\n"
                  "set key below horizontal samplen 1.5\nset yrange [%g:%g]\n"
                  "set bmargin 5.5\nset ylabel is_text ? 'L*' : 'measured minus predicted, L*'\n"
                  "set xlabel 'predicted L*'\nset xrange [%g:%g]\n",
                  samples->count, samples->simulated ? "simulated " : "", -1.1 * reach, 1.1 * reach,
                  model->params[INK_BLACK] - 2, model->params[INK_WHITE] + 2);
    plot_series(counts, 1, point_size, script);
    buffer_printf(script, "set xlabel 'temperature, C'\nset xrange [%g:%g]\n", coldest_c - 3,
                  warmest_c + 3);
    plot_series(counts, 2, point_size, script);
}
