/* Solves many problems on all cores. The answers depend on the seed, and not on the threads. */
#ifndef ANALYSIS_TUNING_SEARCH_SOLVE_H
#define ANALYSIS_TUNING_SEARCH_SOLVE_H

#include "analysis/tuning/search/problem.h"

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
