/* Walks over a written sequence that never unroll its repeats. */
#ifndef LUTLIB_PACK_STEPS_H
#define LUTLIB_PACK_STEPS_H

#include "lutlib/pack/pack.h"

struct extent {
    uint64_t phases; /* that have frames; counting stops just above PACK_MAX_PHASES */
    uint64_t frames; /* meaningless once `phases` is over the limit */
};

static inline struct step_list step_children(const struct step *step)
{
    return (struct step_list){step->children, step->child_count};
}

struct extent step_extent(const struct step *step);
struct extent steps_extent(struct step_list steps);

/* Gives each used phase of groups that run `steps` the name and line of the written phase in
 * which it first starts. */
void steps_name_phases(struct step_list steps, struct packed *packed);

/* written.c: packs a sequence as it is written, with its repeats as SR and RP. */
/* Gives the number of groups, or SIZE_MAX if that takes more than `capacity` or a count is too
 * large for the chip. */
size_t written_pack(struct step_list steps, const struct group_limits *limits,
                    struct packed_group *groups, size_t capacity);

#endif
