/* The chart of one band, or of two laid over each other: what its parts share. */
#ifndef ANALYSIS_PLOT_FIGURE_CHART_H
#define ANALYSIS_PLOT_FIGURE_CHART_H

#include "analysis/explain/words.h"
#include "analysis/plot/figure/axis.h"
#include "analysis/plot/figure/canvas.h"

#define PAGE_MARGIN 18

struct chart {
    struct canvas *canvas;
    struct subject sides[SIDE_COUNT]; /* a lone band is the later side */
    struct time_axis axis;
    double left; /* the ends of the axis, in pixels */
    double right;
};

/* Each draws at the canvas's `y`, and moves that on. */

/* marks.c: brackets over the groups and pairs of a row, with their repeats; phase names. */
void chart_group_marks(const struct chart *chart, enum side side, enum row row);
void chart_phase_names(const struct chart *chart, enum side side, enum row row);
/* The figures on the axis, for the panel that was begun last. */
void chart_time_labels(const struct chart *chart);
/* Lines down a panel where the axis is cut and, unless `row` is ROW_COUNT, where its groups end. */
void chart_guides(const struct chart *chart, enum row row, struct box box);

/* traces.c: the whole chart. At least one side has a band. */
void chart_draw(struct canvas *canvas, const struct subject *sides);

/* temperature.c: duration and imbalance of a mode, or of two. Their bands are not looked at. */
void chart_temperatures(struct canvas *canvas, const struct subject *sides, double dc_tolerance_vs);

#endif
