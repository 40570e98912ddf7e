/* The search for the fewest groups. */
#ifndef LUTLIB_PACK_SEARCH_H
#define LUTLIB_PACK_SEARCH_H

#include "lutlib/pack/cuts.h"

/* Gives the number of groups and the frame at which each ends, or 0 if it takes more than
 * `max_groups`. Among equals it prefers the sorted cuts of `written`. The runs are reversed and
 * restored on the way. */
size_t search_groups(struct packing *packing, const struct cuts *written, size_t max_groups,
                     uint32_t ends[PACK_MAX_GROUPS]);

#endif
