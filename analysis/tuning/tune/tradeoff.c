/* The trade-off of time against ghost: each band is solved again for a ladder of ghost limits. */
#include "analysis/tuning/tune/tune.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/plot/gnuplot.h"

/* From a sixteenth of the user's limit to sixteen times it, and then no limit. */
enum {
    RUNGS_AN_OCTAVE = 2,
    RUNGS_EACH_WAY = 8,
    RUNGS = 2 * RUNGS_EACH_WAY + 2
};
/* The ladder's middle where the limit is less, and the least ghost that the plot shows. */
#define LEAST_GHOST 0.01
#define LINE_STYLES 6

static double rung_limit(double ghost_max, int rung)
{
    const double octaves = (double)(rung - RUNGS_EACH_WAY) / RUNGS_AN_OCTAVE;
    return rung == RUNGS - 1 ? INFINITY : fmax(ghost_max, LEAST_GHOST) * exp2(octaves);
}

static int compare_times(const void *one, const void *other)
{
    const struct candidate *left = one;
    const struct candidate *right = other;
    const long long later_us = llround(1000 * left->ms) - llround(1000 * right->ms);
    if (later_us != 0)
        return later_us < 0 ? -1 : 1;
    return (left->ghost > right->ghost) - (left->ghost < right->ghost);
}

static void keep_front(struct arena *arena, const struct search *rungs, struct tuned_band *band)
{
    struct candidate *front = arena_new(arena, RUNGS + 1, sizeof *front);
    size_t count = 0;
    for (size_t rung = 0; rung <= RUNGS; rung++) {
        const struct candidate *found = rung < RUNGS ? &rungs[rung].best : &band->best;
        if (candidate_meets_limits(found))
            front[count++] = *found;
    }
    qsort(front, count, sizeof *front, compare_times);
    band->tradeoff = front;
    for (size_t i = 0; i < count; i++)
        if (band->tradeoff_count == 0 || front[i].ghost < front[band->tradeoff_count - 1].ghost)
            front[band->tradeoff_count++] = front[i];
}

void tradeoff_find(const struct problems *problems, const struct solve_options *options,
                   struct tune_report *report)
{
    const size_t count = problems->count * RUNGS;
    struct problem *ladders = memory_new(count, sizeof *ladders);
    struct search *results = memory_new(count, sizeof *results);
    for (size_t i = 0; i < count; i++) {
        ladders[i] = problems->at[i / RUNGS];
        ladders[i].least_ms = 0;
        ladders[i].limits.ghost_max = rung_limit(ladders[i].limits.ghost_max, (int)(i % RUNGS));
    }
    solve_all(ladders, count, options, results);
    for (size_t i = 0; i < problems->count; i++)
        keep_front(&report->arena, &results[i * RUNGS], &report->bands[i]);
    free(ladders);
    free(results);
}

static void plot_point(const struct candidate *candidate, struct buffer *script)
{
    gnuplot_row(script, (double[]){candidate->ms, fmax(candidate->ghost, LEAST_GHOST)}, 2);
}

void tradeoff_plot(const struct waveform *waveform, const struct tune_report *report,
                   double ghost_max, struct buffer *script)
{
    double longest_ms = 1;
    double most_ghost = fmax(ghost_max, LEAST_GHOST);
    double least_ghost = most_ghost;
    for (size_t i = 0; i < report->count; i++) {
        const struct tuned_band *band = &report->bands[i];
        buffer_printf(script, "$band%zu << END\n", i);
        for (size_t j = 0; j < band->tradeoff_count || j == 0; j++) {
            const struct candidate *shown = band->tradeoff_count ? &band->tradeoff[j] : &band->best;
            plot_point(shown, script);
            longest_ms = fmax(longest_ms, fmax(shown->ms, band->best.ms));
            most_ghost = fmax(most_ghost, shown->ghost);
            least_ghost = fmax(fmin(least_ghost, shown->ghost), LEAST_GHOST);
        }
        buffer_puts(script, "END\n");
    }
    buffer_puts(script, "$chosen << END\n");
    for (size_t i = 0; i < report->count; i++)
        plot_point(&report->bands[i].best, script);
    buffer_printf(script,
                  "END\nset title 'Time against ghost, as the ink model predicts it'\n"
                  "set xlabel 'update time, ms'\nset ylabel 'ghost, dL*'\nset logscale y\n"
                  "set xrange [0:%g]\nset yrange [%g:%g]\nset key outside right top\nplot ",
                  longest_ms * 1.05, least_ghost / 1.5, most_ghost * 1.5);
    for (size_t i = 0; i < report->count; i++) {
        const struct mode *mode = waveform->modes[report->bands[i].mode];
        buffer_printf(script, "$band%zu with linespoints linestyle %zu title ", i,
                      i % LINE_STYLES + 1);
        gnuplot_quote(script, band_format(mode, mode->bands[report->bands[i].band]).text);
        buffer_puts(script, ", ");
    }
    buffer_printf(
        script,
        "%.6f with lines linestyle limit_style title 'limit', "
        "$chosen with points pointtype 6 pointsize 1.8 linecolor rgb ink title 'chosen'\n",
        fmax(ghost_max, LEAST_GHOST));
}
