/* The two ways to search. Each leaves what it finds in the search's `best`. */
#ifndef ANALYSIS_TUNING_SEARCH_METHODS_H
#define ANALYSIS_TUNING_SEARCH_METHODS_H

#include "analysis/tuning/search/problem.h"

/* Differential evolution over all the params' ranges, from the source's values and random ones. */
void search_evolve(struct search *search, uint64_t seed);

/* Finds the best point of a box for certain, passing over parts that time or balance rule out. */
void search_sweep(struct search *search, struct point *low, struct point *high);
/* Sweeps the surroundings of the best point until it stays where it is. */
void search_polish(struct search *search);

#endif
