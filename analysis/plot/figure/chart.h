/* The chart of one band, or of two laid over each other: what its parts share. */
#ifndef ANALYSIS_PLOT_FIGURE_CHART_H
#define ANALYSIS_PLOT_FIGURE_CHART_H

#include "analysis/explain/pairing.h"
#include "analysis/explain/timing.h"
#include "analysis/explain/words.h"
#include "analysis/plot/figure/canvas.h"

#define PAGE_MARGIN 18
#define HALF_LEADING 7.5     /* of two lines that belong together */
#define AXIS_TITLE_PIXELS 42 /* below the axis */
#define HEADROOM 1.12

/* Times that are drawn. */
struct stretch {
    double from;
    double to;
    double landmark; /* the first edge of a phase in it */
    double start;    /* where `from` lies, as a fraction of the axis */
};

/* The time axis that all rows of a figure share. Where repeats would make a blur, it is cut:
 * the start of each repeat is drawn to scale, and the rest is left out. */
struct time_axis {
    enum clock clock;
    struct stretch *stretches; /* one, unless the axis is cut */
    size_t stretch_count;
    double scale; /* fraction of the axis for one unit of time */
};

/* Either band may be NULL. */
struct time_axis axis_plan(struct arena *arena, const struct band *const *bands);
/* From 0 to 1. */
double axis_place(const struct time_axis *axis, double time);

/* When each phase of a group first begins; last, when the group's first run ends. */
void group_first_edges(enum clock clock, const struct timeline_group *group, double start,
                       double edges[GROUP_PHASES + 1]);

/* The smallest step between tics, of 1, 2 or 5 times a power of ten, that is `least` or more. */
double round_step(double least);

struct chart {
    struct canvas *canvas;
    struct subject sides[SIDE_COUNT];
    enum side leading; /* the later, if it has a band */
    bool is_overlay;
    struct time_axis axis;
    double left; /* the ends of the axis, in pixels */
    double right;
};

/* NULL for a side without a band. */
const struct timeline *chart_timeline(const struct chart *chart, enum side side);

/* Those that take no place draw at the canvas's `y`, and move that on. */

/* marks.c: brackets over the groups and pairs of a row, with their repeats; phase names. */
void chart_group_marks(const struct chart *chart, enum side side, enum row row);
void chart_phase_names(const struct chart *chart, enum side side, enum row row);
/* In the left margin. A terminal has no room for the remark. */
void chart_panel_title(const struct chart *chart, double y, const char *title, const char *remark);
/* The figures on the axis, for the panel that was begun last. */
void chart_time_labels(const struct chart *chart);
/* Lines down a panel where the axis is cut and, unless `row` is ROW_COUNT, where its groups end. */
void chart_guides(const struct chart *chart, enum row row, struct box box);

/* impulse.c: the `plot` command of the running impulse, for the panel that was begun last. */
void chart_impulse(const struct chart *chart, struct box box);

/* traces.c: the whole chart. At least one side has a band. */
void chart_draw(struct canvas *canvas, const struct subject *sides);

/* temperature.c: duration and imbalance of a mode, or of two. Their bands are not looked at. */
void chart_temperatures(struct canvas *canvas, const struct subject *sides, double dc_tolerance_vs);

#endif
