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

/* evolve.c and sweep.c: the two ways to search. Each leaves its result in `search->best`. */
/* Differential evolution over all the params' ranges, from the source's values and random ones. */
void search_evolve(struct search *search, uint64_t seed);

/* Finds the best point of a box for certain, passing over parts that time or balance rule out. */
void search_sweep(struct search *search, struct point *low, struct point *high);
/* Sweeps the surroundings of the best point until it stays where it is. */
void search_polish(struct search *search);

/* solve.c: solves many problems on all cores. The answers depend on the seed, and not on the
 * threads. */
struct solve_options {
    uint32_t seed;
    unsigned threads; /* 0 for one a core */
    /* Called from any thread, one at a time; or NULL. */
    void (*progress)(size_t done, size_t total);
};

/* Whether the answer is certain to be the best of all combinations. */
bool solve_is_exhaustive(const struct problem *problem);
/* Fills one search for each problem. */
void solve_all(const struct problem *problems, size_t count, const struct solve_options *options,
               struct search *results);

#endif
