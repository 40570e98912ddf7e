/* Whether one group can run a given span of frames, and how. These answers are exact. */
#ifndef LUTLIB_PACK_SHAPE_H
#define LUTLIB_PACK_SHAPE_H

#include "lutlib/pack/counts.h"
#include "lutlib/pack/runs.h"

/* What is to be packed, and into what. */
struct packing {
    struct runs runs;
    struct group_limits limits;
};

/* Phases A and B, or C and D. */
struct pair {
    symbol drives[2];
    uint32_t frames[2]; /* the first is 0 only in an unused pair */
    uint32_t times;
};

struct shape {
    struct pair pairs[GROUP_PAIRS];
    uint32_t times;
};

#define MAX_PAIR_ENDS 8

/* The places where a group's first pair may end and its second begin. */
struct pair_ends {
    struct cursor at[MAX_PAIR_ENDS];
    size_t count;
};

/* Where a body from `start` may best change pairs. */
void shape_find_middles(const struct packing *packing, struct cursor start,
                        struct pair_ends *middles);
/* The most frames from `start` that a pair can run once, or as one long phase. */
uint32_t shape_plain_reach(const struct packing *packing, struct cursor start);
/* The most frames that the next two phases can run by repeating; 0 if they cannot repeat. */
uint32_t shape_repeat_reach(const struct packing *packing, struct cursor start);
/* How often the rest of this run and all of the next come in a row, whatever the chip's count;
 * 0 if they are not a pair. */
uint32_t shape_pair_turns(const struct packing *packing, struct cursor start);

/* For counting frames of one run, or turns of the pair that starts with it. */
struct count_limits shape_frame_limits(const struct packing *packing, const struct run *run);
struct count_limits shape_turn_limits(const struct packing *packing, const struct run *run);

/* One run of a group. `middles` are those of `start`. */
bool shape_fit_body(const struct packing *packing, struct cursor start,
                    const struct pair_ends *middles, uint32_t frames, struct shape *shape);
bool shape_fit(const struct packing *packing, struct cursor start, uint32_t frames,
               struct shape *shape);

void shape_to_group(const struct shape *shape, struct packed_group *group);

#endif
