/* Two charts over the temperatures: ghosting against its limit, and each transition's L*. */
#include <math.h>

#include "analysis/measure/ghost.h"
#include "analysis/plot/gnuplot.h"
#include "lutlib/base/number.h"

#define MAX_TICS 10

static const char *const colour_inks[COLOUR_COUNT] = {"ink", "sky", "vermilion"};
/* By the old colour: a square, an open circle, a triangle. */
static const int colour_points[COLOUR_COUNT] = {5, 6, 9};

static void write_axis(const struct ghost_report *report, struct buffer *script)
{
    const size_t stride = (report->set_count + MAX_TICS - 1) / MAX_TICS;
    buffer_printf(script, "set xrange [-0.5:%zu.5]\nunset grid\nset xtics (",
                  report->set_count - 1);
    for (size_t i = 0; i < report->set_count; i += stride) {
        const double temperature_c = report->sets[i].temperature_c;
        buffer_printf(script, "%s'%s' %zu", i ? ", " : "",
                      isnan(temperature_c) ? "not given" : number_format(temperature_c, 1).text, i);
    }
    buffer_puts(script, ")\nset xlabel 'temperature, C'\n"
                        "if (!is_text) { set grid ytics back linestyle grid_style }\n");
}

/* Side by side within a temperature's place on the axis. */
static double offset(size_t index, size_t count, double width)
{
    return ((double)index - (double)(count - 1) / 2) * width;
}

static void plot_ghosting(const struct ghost_report *report, struct buffer *script)
{
    const double bar_width = 0.22;
    double top = fmax(report->max_ghosting, 0.5);
    buffer_puts(script, "$ghosting << END\n");
    for (size_t i = 0; i < report->set_count; i++) {
        const double *ghosting = report->sets[i].ghosting;
        gnuplot_row(script, (double[]){(double)i, ghosting[0], ghosting[1], ghosting[2]}, 4);
    }
    for (size_t to = 0; to < COLOUR_COUNT; to++)
        top = fmax(top, report->worst_ghosting[to]);
    buffer_printf(script,
                  "END\nset title 'Ghosting'\nset ylabel '%s'\nset yrange [0:%g]\n"
                  "set boxwidth %g absolute\nplot ",
                  ghost_metric(report), top * 1.1, bar_width * 0.9);
    for (size_t to = 0; to < COLOUR_COUNT && to < report->colour_count; to++)
        buffer_printf(script,
                      "$ghosting using ($1+%g):%zu with boxes fill solid noborder linecolor rgb %s "
                      "title '%s', ",
                      offset(to, report->colour_count, bar_width), to + 2, colour_inks[to],
                      colour_names[to]);
    if (isnan(report->max_ghosting))
        buffer_puts(script, "0 linestyle grid_style notitle\n");
    else
        buffer_printf(script, "%g linestyle limit_style title '%s'\n", report->max_ghosting,
                      report->limit_is_typical ? "typical" : "limit");
}

/* Against the unchanged patch of the same colour, since a ghost is small beside L* itself. */
static void plot_transitions(const struct ghost_report *report, struct buffer *script)
{
    const size_t colours = report->colour_count;
    double reach = 0.5;
    for (size_t pair = 0; pair < colours * colours; pair++) {
        const size_t to = pair / colours;
        buffer_printf(script, "$cell%zu << END\n", pair);
        for (size_t i = 0; i < report->set_count; i++) {
            const struct ghost_cell *cell = &report->sets[i].cells[pair % colours][to];
            const double base = report->sets[i].cells[to][to].mean.l;
            const double row[] = {(double)i + offset(pair, colours * colours, 0.08),
                                  cell->mean.l - base, cell->lowest - base, cell->highest - base};
            gnuplot_row(script, row, COUNT_OF(row));
            reach = fmax(reach, fmax(-row[2], row[3]));
        }
        buffer_puts(script, "END\n");
    }
    buffer_printf(
        script,
        "set title 'Each transition, and the range of its repeats'\n"
        "set ylabel is_text ? 'dL*' : 'L* above the unchanged patch'\nset yrange [%g:%g]\nplot ",
        -reach * 1.1, reach * 1.1);
    for (size_t pair = 0; pair < colours * colours; pair++) {
        const struct transition transition = {(enum colour)(pair % colours),
                                              (enum colour)(pair / colours)};
        buffer_printf(script,
                      "$cell%zu with yerrorbars pointtype %d pointsize 0.7 linecolor rgb %s "
                      "title '%s', ",
                      pair, colour_points[transition.from], colour_inks[transition.to],
                      transition_name(transition));
    }
    buffer_puts(script, "0 linestyle limit_style notitle\n");
}

void ghost_plot(const struct ghost_report *report, struct buffer *script)
{
    buffer_puts(script, "set multiplot layout 1,2\nset key below horizontal samplen 1.5 width 1\n"
                        "set bmargin 7\nset errorbars small\n");
    write_axis(report, script);
    plot_ghosting(report, script);
    plot_transitions(report, script);
}
