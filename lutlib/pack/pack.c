/* The packer's plan. A sequence is packed as it is written (written.c). It is then unrolled into
 * runs (runs.c) and searched for a way with fewer groups (search.c), which may merge and split
 * phases and find repeats. Only if there is one does the table differ from the source, and even
 * then each group that can keep its written phases does. */
#include "lutlib/pack/pack.h"

#include <stdlib.h>

#include "lutlib/pack/search.h"
#include "lutlib/pack/steps.h"

enum {
    /* Up to here, the end of every step is a cut. */
    MAX_LISTED_STEPS = PACK_MAX_GROUPS * GROUP_PHASES,
    MAX_PATTERN_CUTS = 1024,
    /* A body of one to four phases, written out flat, comes round again after this many. */
    PATTERN_STEPS = 12,
};

static void find_step_ends(struct step_list steps, struct cuts *cuts)
{
    uint64_t frame = 0;
    for (size_t i = 0; i < steps.count; i++) {
        frame += step_extent(&steps.steps[i]).frames;
        cuts_add(cuts, (uint32_t)frame);
    }
}

/* In a long list, the steps around each change of pattern. They show where one group ended and
 * the next began even within one run, whose frames alone leave too many ways to try. */
static void find_pattern_changes(struct step_list steps, struct cuts *cuts)
{
    struct recent {
        symbol drive;
        uint32_t start;
        uint32_t frames;
    } recent[PATTERN_STEPS] = {0};
    uint32_t frame = 0;
    size_t seen = 0;
    for (size_t i = 0; i < steps.count && cuts->count <= MAX_PATTERN_CUTS; i++) {
        const struct step *step = &steps.steps[i];
        const struct recent now = {symbol_of(step), frame, (uint32_t)step_extent(step).frames};
        const struct recent before = recent[seen % PATTERN_STEPS];
        if (now.frames == 0)
            continue;
        recent[seen++ % PATTERN_STEPS] = now;
        frame += now.frames;
        if (!step->is_repeat && now.drive == before.drive && now.frames == before.frames)
            continue;
        for (size_t back = smaller(seen, GROUP_PHASES); back > 0; back--) {
            const uint32_t start = recent[(seen - back) % PATTERN_STEPS].start;
            if (cuts->count == 0 || start > cuts->frames[cuts->count - 1])
                cuts_add(cuts, start);
        }
    }
}

/* `written` holds the frame at which each step ends. */
static bool keep_as_written(struct step_list steps, const struct cuts *written, uint32_t start,
                            uint32_t end, const struct group_limits *limits,
                            struct packed_group *group)
{
    if ((start > 0 && !cuts_have(written, start)) || !cuts_have(written, end))
        return false;
    size_t first = cuts_after(written, start);
    struct step_list part = {steps.steps + first, cuts_after(written, end) - first};
    return written_pack(part, limits, group, 1) == 1;
}

/* Leaves `packed` alone unless `max_groups` are enough. */
static void improve(struct step_list steps, const struct group_limits *limits, size_t max_groups,
                    struct packed *packed)
{
    struct arena spelt = {0};
    struct packing packing = {.runs.spelt = &spelt, .limits = *limits};
    struct cuts written = {0};
    uint32_t ends[PACK_MAX_GROUPS];
    const size_t max_stretches = (size_t)PACK_MAX_GROUPS * limits->max_times * STRETCHES_IN_BODY;
    const size_t group_runs = (size_t)GROUP_PHASES * limits->max_pair_times * limits->max_times;
    const bool may_fit = runs_unroll(steps, max_stretches, &packing.runs) &&
                         packing.runs.total <= max_groups * group_runs;
    const bool is_listed = steps.count <= MAX_LISTED_STEPS;
    (is_listed ? find_step_ends : find_pattern_changes)(steps, &written);
    size_t count = may_fit ? search_groups(&packing, &written, max_groups, ends) : 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t start = i > 0 ? ends[i - 1] : 0;
        struct shape shape;
        if (is_listed &&
            keep_as_written(steps, &written, start, ends[i], limits, &packed->groups[i]))
            continue;
        if (shape_fit(&packing, runs_locate(&packing.runs, start), ends[i] - start, &shape))
            shape_to_group(&shape, &packed->groups[i]);
    }
    if (count > 0) {
        packed->count = count;
        steps_name_phases(steps, packed);
    }
    cuts_free(&written);
    free(packing.runs.at);
    arena_free(&spelt);
}

enum pack_result pack_steps(struct step_list steps, const struct group_limits *limits,
                            struct packed *packed)
{
    packed->count = 0;
    struct extent extent = steps_extent(steps);
    if (extent.phases > PACK_MAX_PHASES)
        return PACK_TOO_LONG;
    uint64_t group_frames =
        (uint64_t)GROUP_PHASES * limits->max_frames * limits->max_pair_times * limits->max_times;
    if (extent.frames > smaller(PACK_MAX_GROUPS * group_frames, UINT32_MAX))
        return PACK_TOO_MANY_GROUPS;

    packed->count = written_pack(steps, limits, packed->groups, PACK_MAX_GROUPS);
    if (packed->count > (extent.frames + group_frames - 1) / group_frames)
        improve(steps, limits, smaller(packed->count - 1, PACK_MAX_GROUPS), packed);
    if (packed->count != SIZE_MAX)
        return PACK_OK;
    packed->count = 0;
    return PACK_TOO_MANY_GROUPS;
}
