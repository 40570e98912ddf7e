/* Whether one group can run a given span of frames, and how.
 *
 * A group is a body that repeats, and a body is two pairs. A pair is one long run, two phases,
 * or two phases that repeat. Where a pair repeats the runs themselves dictate its phases, so only
 * a few places can part the two pairs, and each is tried. */
#include "lutlib/pack/shape.h"

static bool same_rate(symbol one, symbol other)
{
    return symbol_rate(one) == symbol_rate(other);
}

static bool starts_pair(const struct packing *packing, struct cursor start)
{
    const struct run *next = start.run + 1;
    return cursor_left(start) <= packing->limits.max_frames && next->frames > 0 &&
           same_rate(start.run->drive, next->drive);
}

uint32_t shape_pair_turns(const struct packing *packing, struct cursor start)
{
    const struct run *run = start.run;
    if (!starts_pair(packing, start) || run[1].frames > packing->limits.max_frames)
        return 0;
    if (run[2].drive != run->drive || run[2].frames != cursor_left(start))
        return 1;
    const struct run *after = &packing->runs.at[run[1].stretch_end];
    uint32_t count = after->index - run->index;
    bool ends_in_longer_run =
        count % 2 == 1 && after->drive == run[1].drive && after->frames > run[1].frames;
    return count / 2 + ends_in_longer_run;
}

static uint32_t turn_frames(struct cursor start)
{
    return cursor_left(start) + start.run[1].frames;
}

uint32_t shape_repeat_reach(const struct packing *packing, struct cursor start)
{
    uint64_t turns = smaller(shape_pair_turns(packing, start), packing->limits.max_pair_times);
    return turns < 2 ? 0 : (uint32_t)turns * turn_frames(start);
}

uint32_t shape_plain_reach(const struct packing *packing, struct cursor start)
{
    const struct group_limits *limits = &packing->limits;
    if (starts_pair(packing, start))
        return cursor_left(start) + (uint32_t)smaller(start.run[1].frames, limits->max_frames);
    uint32_t most = 2 * limits->max_frames;
    uint32_t frames =
        (uint32_t)smaller(cursor_left(start), (uint64_t)most * limits->max_pair_times);
    while (!counts_factor(frames, most, limits->max_pair_times))
        frames--;
    return frames;
}

static void add_middle(const struct packing *packing, struct cursor start,
                       struct pair_ends *middles, uint32_t frame)
{
    for (size_t i = 0; i < middles->count; i++)
        if (middles->at[i].frame == frame)
            return;
    const struct run *near =
        start.run + (frame >= run_end(start.run)) + (frame >= run_end(start.run + 1));
    middles->at[middles->count++] =
        frame < run_end(near) ? (struct cursor){near, frame} : runs_locate(&packing->runs, frame);
}

void shape_find_middles(const struct packing *packing, struct cursor start,
                        struct pair_ends *middles)
{
    middles->count = 0;
    uint32_t repeated = shape_repeat_reach(packing, start);
    uint32_t plain_end = start.frame + shape_plain_reach(packing, start);
    if (repeated) {
        add_middle(packing, start, middles, start.frame + repeated);
        add_middle(packing, start, middles, start.frame + repeated - turn_frames(start));
    }
    if (run_end(start.run) < plain_end && run_end(start.run + 1) > plain_end)
        add_middle(packing, start, middles,
                   run_end(start.run)); /* rather than split the next run */
    add_middle(packing, start, middles, plain_end);
    if (run_end(start.run) < plain_end)
        add_middle(packing, start, middles, run_end(start.run));
    /* A second pair that repeats may start with the end of a longer run. */
    for (const struct run *run = start.run; run < start.run + 2; run++) {
        uint32_t frame = run_end(run) - run[2].frames;
        if (run[2].drive == run->drive && run[2].frames < run->frames && frame > start.frame &&
            frame < plain_end)
            add_middle(packing, start, middles, frame);
    }
}

static struct pair long_pair(const struct packing *packing, symbol drive, uint32_t frames,
                             uint32_t times)
{
    uint32_t first = (uint32_t)smaller(frames, packing->limits.max_frames);
    return (struct pair){{drive, drive}, {first, frames - first}, times};
}

static bool fit_pair(const struct packing *packing, struct cursor start, uint32_t frames,
                     struct pair *pair)
{
    const struct group_limits *limits = &packing->limits;
    const struct run *run = start.run;
    uint32_t left = cursor_left(start);
    if (frames <= left) {
        uint32_t times = counts_factor(frames, 2 * limits->max_frames, limits->max_pair_times);
        if (times)
            *pair = long_pair(packing, run->drive, frames / times, times);
        return times > 0;
    }
    if (frames <= turn_frames(start)) {
        *pair = (struct pair){{run->drive, run[1].drive}, {left, frames - left}, 1};
        return starts_pair(packing, start) && frames - left <= limits->max_frames;
    }
    if (frames > shape_repeat_reach(packing, start) || frames % turn_frames(start) != 0)
        return false;
    *pair = (struct pair){
        {run->drive, run[1].drive}, {left, run[1].frames}, frames / turn_frames(start)};
    return true;
}

static bool floats_throughout(const struct shape *shape)
{
    unsigned rows = ~0U;
    for (size_t i = 0; i < GROUP_PHASES && rows; i++) {
        const struct pair *pair = &shape->pairs[i / 2];
        rows &= pair->frames[i % 2] ? symbol_floating_rows(pair->drives[i % 2]) : 0;
    }
    return rows != 0;
}

static bool fit_pairs(const struct packing *packing, struct cursor start, struct cursor middle,
                      uint32_t end, struct shape *shape)
{
    return middle.frame < end && same_rate(start.run->drive, middle.run->drive) &&
           fit_pair(packing, middle, end - middle.frame, &shape->pairs[1]) &&
           fit_pair(packing, start, middle.frame - start.frame, &shape->pairs[0]) &&
           !floats_throughout(shape);
}

/* Two runs, one of them long: it lends the other's pair whatever leaves it a count that
 * factorises. */
static bool fit_two_runs(const struct packing *packing, struct cursor start, uint32_t end,
                         struct shape *shape)
{
    const struct run *second = start.run + 1;
    uint32_t most = packing->limits.max_frames;
    bool first_is_long = cursor_left(start) > most;
    if (first_is_long && end - second->start > most)
        return false;
    for (uint32_t lent = 1; lent <= most; lent++) {
        struct cursor middle = first_is_long ? (struct cursor){start.run, second->start - lent}
                                             : (struct cursor){second, second->start + lent};
        if (fit_pairs(packing, start, middle, end, shape))
            return true;
    }
    return false;
}

struct count_limits shape_frame_limits(const struct packing *packing, const struct run *run)
{
    const struct group_limits *limits = &packing->limits;
    uint32_t last_phases = symbol_floating_rows(run->drive) ? 1 : 2;
    return (struct count_limits){{2 * limits->max_frames, last_phases * limits->max_frames},
                                 limits->max_pair_times,
                                 limits->max_times};
}

struct count_limits shape_turn_limits(const struct packing *packing, const struct run *run)
{
    bool floats = symbol_floating_rows(run->drive) & symbol_floating_rows(run[1].drive);
    return (struct count_limits){
        {1, floats ? 0 : 1}, packing->limits.max_pair_times, packing->limits.max_times};
}

static bool fit_one_run(const struct packing *packing, const struct run *run, uint32_t frames,
                        bool may_repeat, struct shape *shape)
{
    struct count_limits limits = shape_frame_limits(packing, run);
    struct counts counts;
    if (!(may_repeat ? counts_fit : counts_fit_body)(&limits, frames, &counts))
        return false;
    for (size_t i = 0; i < GROUP_PAIRS; i++)
        shape->pairs[i] = long_pair(packing, run->drive, counts.units[i], counts.pair_times[i]);
    shape->times = counts.times;
    return true;
}

bool shape_fit_body(const struct packing *packing, struct cursor start,
                    const struct pair_ends *middles, uint32_t frames, struct shape *shape)
{
    uint32_t end = start.frame + frames;
    if (frames <= cursor_left(start))
        return fit_one_run(packing, start.run, frames, false, shape);
    shape->times = 1;
    shape->pairs[1] = (struct pair){.times = 1};
    if (fit_pair(packing, start, frames, &shape->pairs[0]))
        return true;
    for (size_t i = 0; i < middles->count; i++)
        if (fit_pairs(packing, start, middles->at[i], end, shape))
            return true;
    return frames <= turn_frames(start) && fit_two_runs(packing, start, end, shape);
}

bool shape_fit(const struct packing *packing, struct cursor start, uint32_t frames,
               struct shape *shape)
{
    const struct runs *runs = &packing->runs;
    if (frames <= cursor_left(start))
        return fit_one_run(packing, start.run, frames, true, shape);
    struct pair_ends middles;
    shape_find_middles(packing, start, &middles);
    size_t run_count =
        runs_locate(runs, start.frame + frames - 1).run->index - start.run->index + 1;
    for (uint32_t times = 1; times <= smaller(packing->limits.max_times, run_count / 2); times++) {
        uint32_t body = frames / times;
        if (frames % times == 0 && shape_fit_body(packing, start, &middles, body, shape) &&
            (times == 1 || runs_match(runs, start, runs_locate(runs, start.frame + body),
                                      frames - body) == frames - body)) {
            shape->times = times;
            return true;
        }
    }
    return false;
}

void shape_to_group(const struct shape *shape, struct packed_group *group)
{
    *group = (struct packed_group){.times = (uint16_t)shape->times,
                                   .rate_code = symbol_rate(shape->pairs[0].drives[0])};
    for (size_t i = 0; i < GROUP_PHASES; i++) {
        const struct pair *pair = &shape->pairs[i / 2];
        group->pair_times[i / 2] = (uint16_t)pair->times;
        group->phases[i].frames = (uint8_t)pair->frames[i % 2];
        if (pair->frames[i % 2])
            symbol_levels(pair->drives[i % 2], group->phases[i].levels);
    }
}
