/* Walks over a written sequence that never unroll its repeats. */
#include "lutlib/pack/steps.h"

static const struct extent too_long = {.phases = PACK_MAX_PHASES + 1};

struct extent step_extent(const struct step *step)
{
    if (step->count == 0)
        return (struct extent){0};
    if (!step->is_repeat)
        return (struct extent){1, step->count};
    struct extent body = steps_extent(step_children(step));
    if (body.phases * step->count > PACK_MAX_PHASES)
        return too_long;
    return (struct extent){body.phases * step->count, body.frames * step->count};
}

struct extent steps_extent(struct step_list steps)
{
    struct extent sum = {0};
    for (size_t i = 0; i < steps.count; i++) {
        struct extent extent = step_extent(&steps.steps[i]);
        sum.phases += extent.phases;
        sum.frames += extent.frames;
        if (sum.phases > PACK_MAX_PHASES)
            return too_long;
    }
    return sum;
}

/* Packed phases in the order in which they start. */
struct unnamed {
    struct packed_phase *phases[PACK_MAX_GROUPS * GROUP_PHASES];
    uint64_t starts[PACK_MAX_GROUPS * GROUP_PHASES];
    size_t count;
    size_t next;
};

static void name_within(struct step_list steps, uint64_t start, struct unnamed *unnamed)
{
    for (size_t i = 0; i < steps.count && unnamed->next < unnamed->count; i++) {
        const struct step *step = &steps.steps[i];
        uint64_t frames = step_extent(step).frames;
        while (unnamed->next < unnamed->count && unnamed->starts[unnamed->next] < start + frames) {
            if (step->is_repeat) {
                uint64_t wanted = unnamed->starts[unnamed->next];
                uint64_t into_body = (wanted - start) % (frames / step->count);
                name_within(step_children(step), wanted - into_body, unnamed);
            } else {
                struct packed_phase *phase = unnamed->phases[unnamed->next++];
                phase->name = step->name;
                phase->line = step->line;
            }
        }
        start += frames;
    }
}

void steps_name_phases(struct step_list steps, struct packed *packed)
{
    struct unnamed unnamed = {0};
    uint64_t group_start = 0;
    for (size_t i = 0; i < packed->count; i++) {
        struct packed_group *group = &packed->groups[i];
        uint64_t body = 0;
        for (size_t pair = 0; pair < GROUP_PAIRS; pair++) {
            uint64_t once = 0;
            for (size_t slot = 2 * pair; slot < 2 * pair + 2; slot++) {
                if (group->phases[slot].frames == 0)
                    continue;
                unnamed.phases[unnamed.count] = &group->phases[slot];
                unnamed.starts[unnamed.count++] = group_start + body + once;
                once += group->phases[slot].frames;
            }
            body += once * group->pair_times[pair];
        }
        group_start += body * group->times;
    }
    name_within(steps, 0, &unnamed);
}
