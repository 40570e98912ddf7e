/* Gives frames to the pairs C,D that the packer left empty. It never leaves A,B empty. */
#include <string.h>

#include "lutlib/pack/pack.h"

enum {
    A,
    B,
    C,
    D
};

static bool uses_second_pair(const struct packed_group *group)
{
    return group->phases[C].frames + group->phases[D].frames > 0;
}

static void copy_pair(struct packed_group *to, size_t to_pair, const struct packed_group *from,
                      size_t from_pair)
{
    memcpy(&to->phases[2 * to_pair], &from->phases[2 * from_pair], 2 * sizeof *to->phases);
    to->pair_times[to_pair] = from->pair_times[from_pair];
}

/* Moves the end of A,B to C,D. False for a group of a single frame. */
static bool spread(struct packed_group *group)
{
    struct packed_phase *phases = group->phases;
    if (group->pair_times[0] == 1 && phases[A].frames + phases[B].frames == 1) {
        group->pair_times[0] = group->times;
        group->times = 1;
    }
    if (group->pair_times[0] > 1) {
        copy_pair(group, 1, group, 0);
        group->pair_times[0]--;
    } else if (phases[B].frames > 0) {
        phases[C] = phases[B];
        phases[B] = (struct packed_phase){0};
    } else if (phases[A].frames > 1) {
        phases[C] = phases[A];
        phases[C].frames /= 2;
        phases[A].frames -= phases[C].frames;
    }
    group->pair_times[1] = 1;
    return uses_second_pair(group);
}

/* The group at `index` takes the first A,B that the next one runs. */
static void borrow(struct packed *packed, size_t index, size_t room)
{
    struct packed_group *group = &packed->groups[index];
    struct packed_group next = group[1];
    struct packed_group rest[2];
    size_t count = 0;
    if (uses_second_pair(&next)) {
        rest[count] =
            (struct packed_group){.pair_times = {1, 1}, .times = 1, .rate_code = next.rate_code};
        copy_pair(&rest[count++], 0, &next, 1);
    }
    if (--next.times > 0)
        rest[count++] = next;
    if (count > 1 && packed->count >= room)
        return;
    copy_pair(group, 1, &next, 0);
    memmove(&group[1 + count], &group[2], (packed->count - index - 2) * sizeof *group);
    memcpy(&group[1], rest, count * sizeof *group);
    packed->count = packed->count - 1 + count;
}

void pack_fill_pairs(struct packed *packed, bool more_follows, size_t room)
{
    for (size_t i = 0; i + !more_follows < packed->count; i++)
        if (!uses_second_pair(&packed->groups[i]) && !spread(&packed->groups[i]) &&
            i + 1 < packed->count)
            borrow(packed, i, room);
}
