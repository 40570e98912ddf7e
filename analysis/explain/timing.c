/* Whole runs of a repeat are passed over by division, so that any time is a few steps away. */
#include "analysis/explain/timing.h"

#include <math.h>

#define PAIR_PHASES (GROUP_PHASES / GROUP_PAIRS)

enum clock timeline_clock(const struct timeline *timeline)
{
    return isnan(timeline->ms) ? CLOCK_FRAMES : CLOCK_MS;
}

const char *clock_unit(enum clock clock)
{
    return clock == CLOCK_MS ? "ms" : "frames";
}

double clock_time(enum clock clock, const struct timeline_group *group, uint64_t frames)
{
    return clock == CLOCK_MS ? (double)frames * 1000 / group->rate_hz : (double)frames;
}

double row_time(enum clock clock, const struct timeline_row *row)
{
    return clock == CLOCK_MS ? row->ms : (double)row->frames;
}

uint32_t pair_frames(const struct timeline_group *group, unsigned pair)
{
    return group->phases[pair * PAIR_PHASES].frames + group->phases[pair * PAIR_PHASES + 1].frames;
}

struct search {
    enum clock clock;
    const struct timeline_group *group;
    double left; /* of the time that is sought */
    struct moment moment;
};

static void spend(struct search *search, const struct timeline_phase *phase, double time)
{
    search->left -= time;
    search->moment.spent[phase->level] += time;
    if (time > TIME_SLACK) /* an unknown voltage that has not been driven spoils nothing */
        search->moment.volt_time += phase->volts * time;
}

static void pass_pair(struct search *search, unsigned pair, uint64_t runs)
{
    for (unsigned i = pair * PAIR_PHASES; i < (pair + 1) * PAIR_PHASES; i++) {
        const struct timeline_phase *phase = &search->group->phases[i];
        spend(search, phase, clock_time(search->clock, search->group, phase->frames * runs));
    }
}

/* How many of `times` runs, of `frames` each, lie wholly before the time that is sought. */
static uint64_t runs_before(const struct search *search, uint64_t frames, uint32_t times)
{
    if (frames == 0)
        return times;
    const double run = clock_time(search->clock, search->group, frames);
    return (uint64_t)fmax(0, fmin(times, floor((search->left + TIME_SLACK) / run)));
}

static bool find_in_pair(struct search *search, unsigned pair)
{
    const struct timeline_group *group = search->group;
    const uint64_t runs = runs_before(search, pair_frames(group, pair), group->pair_times[pair]);
    pass_pair(search, pair, runs);
    for (unsigned i = 0; runs < group->pair_times[pair] && i < PAIR_PHASES; i++) {
        const struct timeline_phase *phase = &group->phases[pair * PAIR_PHASES + i];
        const double length = clock_time(search->clock, group, phase->frames);
        if (runs_before(search, phase->frames, 1) == 0) {
            search->moment.phase = phase;
            search->moment.until = length - search->left;
            spend(search, phase, search->left);
            return true;
        }
        spend(search, phase, length);
    }
    return false;
}

static bool find_in_group(struct search *search)
{
    const struct timeline_group *group = search->group;
    const uint64_t runs = runs_before(search, group->frames / group->times, group->times);
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++)
        pass_pair(search, pair, runs * group->pair_times[pair]);
    return runs < group->times && (find_in_pair(search, 0) || find_in_pair(search, 1));
}

struct moment row_moment(enum clock clock, const struct timeline_row *row, double time)
{
    struct search search = {.clock = clock, .left = time, .moment.until = INFINITY};
    for (size_t i = 0; i < row->group_count; i++) {
        search.group = &row->groups[i];
        if (find_in_group(&search))
            break;
    }
    search.moment.until += time;
    return search.moment;
}

static bool same_group_timing(const struct timeline_group *a, const struct timeline_group *b)
{
    bool same = a->index == b->index && a->times == b->times && a->rate_code == b->rate_code;
    for (unsigned i = 0; i < GROUP_PHASES; i++)
        same = same && a->phases[i].frames == b->phases[i].frames;
    for (unsigned i = 0; i < GROUP_PAIRS; i++)
        same = same && a->pair_times[i] == b->pair_times[i] && a->xon[i] == b->xon[i];
    return same;
}

static bool same_timing(const struct timeline_row *a, const struct timeline_row *b)
{
    bool same = a->group_count == b->group_count;
    for (size_t i = 0; same && i < a->group_count; i++)
        same = same_group_timing(&a->groups[i], &b->groups[i]);
    return same;
}

size_t timeline_tracks(const struct timeline *timeline, unsigned tracks[ROW_COUNT])
{
    const struct timeline_row *rows = timeline->rows;
    size_t count = 0;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        if (!rows[row].counts || rows[row].group_count == 0)
            continue;
        size_t track = 0;
        while (track < count && !same_timing(&rows[first_row(tracks[track])], &rows[row]))
            track++;
        if (track == count)
            tracks[count++] = 0;
        tracks[track] |= 1U << row;
    }
    return count;
}

enum row first_row(unsigned rows)
{
    return (enum row)__builtin_ctz(rows);
}
