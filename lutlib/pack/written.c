/* Packs a sequence just as it is written: its phases in order, its repeats as SR and RP.
 * Nothing is merged, and only phases that are too long are split. */

#include <string.h>

#include "lutlib/pack/runs.h"
#include "lutlib/pack/steps.h"

struct filling {
    const struct group_limits *limits;
    struct packed_group *groups;
    size_t capacity;
    size_t count;
    size_t slot; /* the next free phase of the last group */
};

static bool would_float_throughout(const struct packed_group *group,
                                   const struct packed_phase *added, size_t count)
{
    for (size_t row = 0; row < ROW_COUNT; row++) {
        size_t floating = 0;
        for (size_t i = 0; i < GROUP_PHASES; i++) {
            size_t kept = GROUP_PHASES - count;
            floating += (i < kept ? group->phases[i] : added[i - kept]).levels[row] == LEVEL_FLOAT;
        }
        if (floating == GROUP_PHASES)
            return true;
    }
    return false;
}

/* Puts phases side by side in the last group, or in a new one. NULL if there is no room. */
static struct packed_group *place(struct filling *filling, const struct packed_phase *phases,
                                  size_t count, uint8_t rate_code)
{
    struct packed_group *group = filling->count ? &filling->groups[filling->count - 1] : NULL;
    if (!group || filling->slot + count > GROUP_PHASES || group->rate_code != rate_code ||
        (filling->slot + count == GROUP_PHASES && would_float_throughout(group, phases, count))) {
        if (filling->count == filling->capacity)
            return NULL;
        group = &filling->groups[filling->count++];
        *group = (struct packed_group){.pair_times = {1, 1}, .times = 1, .rate_code = rate_code};
        filling->slot = 0;
    }
    memcpy(&group->phases[filling->slot], phases, count * sizeof *phases);
    filling->slot += count;
    return group;
}

static bool add_phase(struct filling *filling, const struct step *step)
{
    struct packed_phase phase = {.name = step->name, .line = step->line};
    memcpy(phase.levels, step->levels, sizeof phase.levels);
    for (uint32_t left = step->count; left > 0; left -= phase.frames) {
        phase.frames = (uint8_t)smaller(left, filling->limits->max_frames);
        if (!place(filling, &phase, 1, step->rate_code))
            return false;
    }
    return true;
}

static bool add_pair(struct filling *filling, const struct packed_group *body, uint16_t times)
{
    filling->slot += filling->slot % 2;
    struct packed_group *group = place(filling, body->phases, 2, body->rate_code);
    if (group)
        group->pair_times[filling->slot / 2 - 1] = times;
    return group != NULL;
}

static bool add_group(struct filling *filling, const struct packed_group *body, uint16_t times)
{
    if (filling->count == filling->capacity)
        return false;
    filling->groups[filling->count] = *body;
    filling->groups[filling->count++].times = times;
    filling->slot = GROUP_PHASES;
    return true;
}

static bool add_steps(struct filling *filling, struct step_list steps);

static bool add_repeat(struct filling *filling, const struct step *step)
{
    const struct group_limits *limits = filling->limits;
    if (step->count == 1)
        return add_steps(filling, step_children(step));
    struct packed_group body;
    struct filling inner = {.limits = limits, .groups = &body, .capacity = 1};
    if (add_steps(&inner, step_children(step))) {
        if (inner.count == 0)
            return true;
        uint64_t times = (uint64_t)step->count * body.times;
        if (inner.slot <= 2 && body.pair_times[0] == 1 && times <= limits->max_pair_times)
            return add_pair(filling, &body, (uint16_t)times);
        return times <= limits->max_times && add_group(filling, &body, (uint16_t)times);
    }
    /* A body of several groups is written out. Within another body that cannot succeed, and
     * giving up at once keeps deep nests linear. */
    if (filling->capacity == 1)
        return false;
    for (uint32_t time = 0; time < step->count; time++)
        if (!add_steps(filling, step_children(step)))
            return false;
    return true;
}

static bool add_steps(struct filling *filling, struct step_list steps)
{
    for (size_t i = 0; i < steps.count; i++) {
        const struct step *step = &steps.steps[i];
        if (step->count > 0 && !(step->is_repeat ? add_repeat : add_phase)(filling, step))
            return false;
    }
    return true;
}

size_t written_pack(struct step_list steps, const struct group_limits *limits,
                    struct packed_group *groups, size_t capacity)
{
    struct filling filling = {.limits = limits, .groups = groups, .capacity = capacity};
    return add_steps(&filling, steps) ? filling.count : SIZE_MAX;
}
