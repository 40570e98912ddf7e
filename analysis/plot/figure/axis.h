/* The time axis that all rows of a figure share. Where repeats would make a blur, it is cut:
 * the start of each repeat is drawn to scale, and the rest is left out. */
#ifndef ANALYSIS_PLOT_FIGURE_AXIS_H
#define ANALYSIS_PLOT_FIGURE_AXIS_H

#include "analysis/explain/pairing.h"
#include "analysis/explain/timing.h"

/* Times that are drawn. */
struct stretch {
    double from;
    double to;
    double landmark; /* the first edge of a phase in it */
    double start;    /* where `from` lies, as a fraction of the axis */
};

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

#endif
