/* The arithmetic of counts: which numbers of alike units one group can run.
 *
 * A unit is a frame of one long run, or one turn of a pair that repeats. A group runs
 * (units[0] x pair_times[0] + units[1] x pair_times[1]) x times of them. */
#ifndef LUTLIB_PACK_COUNTS_H
#define LUTLIB_PACK_COUNTS_H

#include "lutlib/pack/pack.h"

struct count_limits {
    uint32_t units[GROUP_PAIRS]; /* the first is at least 1, and at least the second */
    uint32_t pair_times;
    uint32_t times;
};

struct counts {
    uint32_t units[GROUP_PAIRS];
    uint32_t pair_times[GROUP_PAIRS];
    uint32_t times;
};

/* The least `times` for which total = units x times within both limits; 0 if there is none. */
uint32_t counts_factor(uint32_t total, uint32_t max_units, uint32_t max_times);
/* Without the group's own repeat. */
bool counts_fit_body(const struct count_limits *limits, uint32_t total, struct counts *counts);
bool counts_fit(const struct count_limits *limits, uint32_t total, struct counts *counts);

uint64_t counts_most(const struct count_limits *limits);
/* A number up to `total`, and near it or the most, that one group can run. */
uint32_t counts_round_down(const struct count_limits *limits, uint32_t total);
/* The first of two groups that run `total` together; 0 if none was found. */
uint32_t counts_split(const struct count_limits *limits, uint32_t total);

#endif
