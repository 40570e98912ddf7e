/* Every phase's first run is a landmark. Where two landmarks are far apart, the axis is cut. */
#include <math.h>
#include <stdlib.h>

#include "analysis/plot/figure/chart.h"

/* A row of more phases than this cannot be drawn to one scale on a page. */
#define LEGIBLE_PHASES 200
/* How much is drawn between two landmarks: so many usual phases, or runs of the quickest repeat. */
#define PHASES_KEPT 6.0
#define PHASES_KEPT_IF_CROWDED 1.0
#define RUNS_KEPT 4.0
#define CROWDED_LANDMARKS 40
#define SHARE_BEFORE_CUT 0.8
#define WORTH_CUTTING 1.5
#define CUT_WIDTH 0.008

struct times {
    double *items;
    size_t count;
};

struct survey {
    struct arena *arena;
    enum clock clock;
    struct times landmarks;
    struct times phase_lengths;
    double quickest_run;
    uint64_t most_phases;
};

void group_first_edges(enum clock clock, const struct timeline_group *group, double start,
                       double edges[GROUP_PHASES + 1])
{
    uint64_t frames = 0;
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        const unsigned first = pair * GROUP_PAIRS;
        edges[first] = start + clock_time(clock, group, frames);
        edges[first + 1] = start + clock_time(clock, group, frames + group->phases[first].frames);
        frames += (uint64_t)pair_frames(group, pair) * group->pair_times[pair];
    }
    edges[GROUP_PHASES] = start + clock_time(clock, group, frames);
}

static void add_time(struct survey *survey, struct times *times, double time)
{
    *ARENA_PUSH(survey->arena, times->items, times->count) = time;
}

/* Gives the number of phases that the group runs. */
static uint64_t survey_group(struct survey *survey, const struct timeline_group *group,
                             double start)
{
    double edges[GROUP_PHASES + 1];
    group_first_edges(survey->clock, group, start, edges);
    uint64_t phases = 0;
    for (unsigned i = 0; i < GROUP_PHASES; i++) {
        const unsigned pair = i / GROUP_PAIRS;
        const double length = clock_time(survey->clock, group, group->phases[i].frames);
        if (length == 0)
            continue;
        add_time(survey, &survey->landmarks, edges[i]);
        add_time(survey, &survey->landmarks, edges[i] + length);
        add_time(survey, &survey->phase_lengths, length);
        phases += group->pair_times[pair];
        if (group->pair_times[pair] > 1)
            survey->quickest_run = fmin(survey->quickest_run,
                                        clock_time(survey->clock, group, pair_frames(group, pair)));
    }
    add_time(survey, &survey->landmarks, edges[GROUP_PHASES]);
    if (group->times > 1)
        survey->quickest_run = fmin(survey->quickest_run, edges[GROUP_PHASES] - start);
    return phases * group->times;
}

static void survey_row(struct survey *survey, const struct timeline_row *row)
{
    double time = 0;
    uint64_t phases = 0;
    for (size_t i = 0; i < row->group_count; i++) {
        phases += survey_group(survey, &row->groups[i], time);
        time += clock_time(survey->clock, &row->groups[i], row->groups[i].frames);
    }
    add_time(survey, &survey->landmarks, time);
    survey->most_phases = phases > survey->most_phases ? phases : survey->most_phases;
}

/* Sorts them, and gives how many are distinct. */
static size_t sort_times(struct times *times)
{
    qsort(times->items, times->count, sizeof *times->items, compare_doubles);
    size_t distinct = 1;
    for (size_t i = 1; i < times->count; i++)
        distinct += times->items[i] - times->items[i - 1] > TIME_SLACK;
    return distinct;
}

/* The most that is drawn between two landmarks. */
static double time_kept(struct survey *survey, size_t landmark_count)
{
    if (survey->most_phases <= LEGIBLE_PHASES)
        return INFINITY;
    sort_times(&survey->phase_lengths);
    const double usual = survey->phase_lengths.items[survey->phase_lengths.count / 2];
    const double phases = landmark_count > CROWDED_LANDMARKS ? PHASES_KEPT_IF_CROWDED : PHASES_KEPT;
    return fmin(usual * phases, survey->quickest_run * RUNS_KEPT);
}

static void place_stretches(struct time_axis *axis)
{
    double drawn = 0;
    for (size_t i = 0; i < axis->stretch_count; i++)
        drawn += axis->stretches[i].to - axis->stretches[i].from;
    const double cuts = (double)axis->stretch_count - 1;
    const double cut_width = fmin(CUT_WIDTH, 0.25 / fmax(cuts, 1));
    axis->scale = (1 - cuts * cut_width) / drawn;
    double start = 0;
    for (size_t i = 0; i < axis->stretch_count; i++) {
        axis->stretches[i].start = start;
        start += (axis->stretches[i].to - axis->stretches[i].from) * axis->scale + cut_width;
    }
}

struct time_axis axis_plan(struct arena *arena, const struct band *const *bands)
{
    struct survey survey = {.arena = arena, .clock = CLOCK_MS, .quickest_run = INFINITY};
    for (enum side side = 0; side < SIDE_COUNT; side++)
        if (bands[side] && timeline_clock(&bands[side]->timeline) == CLOCK_FRAMES)
            survey.clock = CLOCK_FRAMES;
    add_time(&survey, &survey.landmarks, 1); /* so that an empty table has an axis too */
    for (enum side side = 0; side < SIDE_COUNT; side++)
        for (enum row row = 0; bands[side] && row < ROW_COUNT; row++)
            if (bands[side]->timeline.rows[row].counts)
                survey_row(&survey, &bands[side]->timeline.rows[row]);
    const double kept = time_kept(&survey, sort_times(&survey.landmarks));

    struct time_axis axis = {.clock = survey.clock};
    struct stretch *stretch = ARENA_PUSH(arena, axis.stretches, axis.stretch_count);
    for (size_t i = 0; i < survey.landmarks.count; i++) {
        const double landmark = survey.landmarks.items[i];
        if (landmark - stretch->to > kept * WORTH_CUTTING) {
            stretch->to += kept * SHARE_BEFORE_CUT;
            stretch = ARENA_PUSH(arena, axis.stretches, axis.stretch_count);
            stretch->from = landmark - kept * (1 - SHARE_BEFORE_CUT);
            stretch->landmark = landmark;
        }
        stretch->to = landmark;
    }
    place_stretches(&axis);
    return axis;
}

double axis_place(const struct time_axis *axis, double time)
{
    const struct stretch *stretch = axis->stretches;
    while (stretch + 1 < axis->stretches + axis->stretch_count && time >= stretch[1].from)
        stretch++;
    return stretch->start + (fmin(time, stretch->to) - stretch->from) * axis->scale;
}

double round_step(double least)
{
    const double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}
