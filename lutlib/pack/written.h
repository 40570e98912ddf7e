/* Packs a sequence just as it is written: its phases in order, its repeats as SR and RP. */
#ifndef LUTLIB_PACK_WRITTEN_H
#define LUTLIB_PACK_WRITTEN_H

#include "lutlib/pack/pack.h"

/* Gives the number of groups, or SIZE_MAX if that takes more than `capacity` or a count is too
 * large for the chip. */
size_t written_pack(struct step_list steps, const struct group_limits *limits,
                    struct packed_group *groups, size_t capacity);

#endif
