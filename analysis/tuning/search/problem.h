/* One band to tune: what may vary, what must hold, and how two candidates compare. */
#ifndef ANALYSIS_TUNING_SEARCH_PROBLEM_H
#define ANALYSIS_TUNING_SEARCH_PROBLEM_H

#include "analysis/tuning/search/estimator.h"
#include "lutlib/rules/rules.h"

/* In L*. */
struct optical_limits {
    double white_min;
    double black_max;
    double ghost_max;
};

/* Threads may share it. */
struct problem {
    const struct waveform *waveform;
    size_t mode;
    size_t band;
    struct knobs knobs;
    const struct estimator *estimator; /* or NULL */
    const struct ink_model *model;
    /* Where in the band the ink is slowest, and its quicker end; only one where they are the same.
     */
    double temperatures_c[2];
    struct ink inks[2];
    size_t temperature_count;
    struct optical_limits limits;
    struct check_options check;
    double least_ms; /* so that the band is no quicker than a warmer one */
};

/* Better is less in each figure, in this order; the params themselves settle a tie. */
struct candidate {
    double breach;    /* of a hard constraint: 0, or 1 and more */
    double shortfall; /* the sum of the L* by which limits are missed */
    double ms;
    double ghost;
    double white; /* the worst over the temperatures, like the ghost */
    double black;
    struct point point;
};

/* One thread's view of a problem. */
struct search {
    const struct problem *problem;
    struct candidate best; /* has been compiled and has passed the rules, unless it has a breach */
    uint32_t obstacles;    /* 1 << rule for each that some candidate broke */
    uint64_t evaluations;
};

struct search search_start(const struct problem *problem);
bool candidate_is_better(const struct problem *problem, const struct candidate *one,
                         const struct candidate *other);
/* Judges the candidate's point, and keeps it if it is the best yet. Gives whether it is better
 * than `rival`; if not, its figures may be unfinished. */
bool search_try(struct search *search, struct candidate *candidate, const struct candidate *rival);
/* False if no point of the box can be better than the best. */
bool search_has_hope(struct search *search, const struct point *low, const struct point *high);

static inline bool candidate_meets_limits(const struct candidate *candidate)
{
    return candidate->breach == 0 && candidate->shortfall == 0;
}

#endif
