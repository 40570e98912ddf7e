/* A sequence as runs of alike frames: unrolling, and finding and comparing places in it. */
#include "lutlib/pack/runs.h"

#include "lutlib/pack/steps.h"

enum {
    RATE_BITS = 8,
    LEVEL_BITS = 4,
    LEVEL_MASK = (1 << LEVEL_BITS) - 1,
    FIRST_CAPACITY = 40,
    MARGIN_TURNS = RUNS_AHEAD / 2 + 2, /* of a repeat, stored on each side of a gap */
};

symbol symbol_of(const struct step *phase)
{
    symbol drive = phase->rate_code;
    for (unsigned row = 0; row < ROW_COUNT; row++)
        drive |= (symbol)phase->levels[row] << (RATE_BITS + row * LEVEL_BITS);
    return drive;
}

static uint8_t symbol_level(symbol drive, unsigned row)
{
    return (drive >> (RATE_BITS + row * LEVEL_BITS)) & LEVEL_MASK;
}

void symbol_levels(symbol drive, uint8_t levels[ROW_COUNT])
{
    for (unsigned row = 0; row < ROW_COUNT; row++)
        levels[row] = symbol_level(drive, row);
}

unsigned symbol_floating_rows(symbol drive)
{
    unsigned rows = 0;
    for (unsigned row = 0; row < ROW_COUNT; row++)
        rows |= (unsigned)(symbol_level(drive, row) == LEVEL_FLOAT) << row;
    return rows;
}

struct unrolling {
    struct runs runs;
    size_t capacity;
    size_t stretches_left;
};

static void append(struct unrolling *unrolling, symbol drive, uint32_t frames)
{
    struct runs *runs = &unrolling->runs;
    if (runs->count + RUNS_AHEAD >= unrolling->capacity) {
        unrolling->capacity = 2 * unrolling->capacity + FIRST_CAPACITY;
        runs->at = memory_resize(runs->at, unrolling->capacity, sizeof *runs->at);
    }
    struct run *next = &runs->at[runs->count];
    if (runs->count > 0 && next[-1].drive == drive) {
        next[-1].frames += frames;
    } else {
        if (runs->count > 2 && unrolling->stretches_left > 0 && !runs_equal(next - 1, next - 3))
            unrolling->stretches_left--;
        *next = (struct run){drive, runs->frames, frames, runs->total++, 0};
        runs->count++;
    }
    runs->frames += frames;
}

/* The last run is left out, since it may still grow. */
static bool is_stretch_from(const struct runs *runs, uint32_t first)
{
    while (first + 3 < runs->count && runs_equal(&runs->at[first], &runs->at[first + 2]))
        first++;
    return first + 3 >= runs->count;
}

/* Copies what was appended since frame `start`, so that a body is walked once however often it
 * runs. */
static void append_again(struct unrolling *unrolling, uint32_t start, uint32_t times)
{
    struct runs *runs = &unrolling->runs;
    const uint32_t body = runs->frames - start;
    if (body == 0 || times == 0)
        return;
    const uint32_t last = runs->count - 1;
    const struct run end = runs->at[last]; /* it grows if the body starts as it ends */
    uint32_t first = last;
    while (runs->at[first].start > start)
        first--;
    if (first == last) {
        append(unrolling, end.drive, body * times);
        return;
    }
    for (uint32_t time = 1; time <= times && unrolling->stretches_left > 0; time++) {
        const uint32_t total_before = runs->total;
        append(unrolling, runs->at[first].drive, run_end(&runs->at[first]) - start);
        for (uint32_t i = first + 1; i <= last; i++) {
            const struct run *run = &runs->at[i];
            runs->frames += run->start - run_end(run - 1); /* a gap is copied as a gap */
            runs->total += run->index - run[-1].index - 1;
            append(unrolling, run->drive, i == last ? end.frames : run->frames);
        }
        if (time == MARGIN_TURNS && times > 2 * MARGIN_TURNS && is_stretch_from(runs, last + 1)) {
            const uint32_t skipped = times - 2 * MARGIN_TURNS;
            runs->frames += skipped * body;
            runs->total += skipped * (runs->total - total_before);
            time += skipped;
        }
    }
}

static void append_steps(struct unrolling *unrolling, struct step_list steps)
{
    for (size_t i = 0; i < steps.count; i++) {
        const struct step *step = &steps.steps[i];
        uint32_t start = unrolling->runs.frames;
        if (step->count == 0)
            continue;
        if (step->is_repeat) {
            append_steps(unrolling, step_children(step));
            append_again(unrolling, start, step->count - 1);
        } else {
            append(unrolling, symbol_of(step), step->count);
        }
    }
}

static void find_stretches(struct runs *runs)
{
    for (uint32_t i = 0; i < RUNS_AHEAD; i++)
        runs->at[runs->count + i] =
            (struct run){UINT32_MAX - i, runs->frames, 0, runs->total + i, runs->count};
    for (uint32_t i = runs->count; i-- > 0;) {
        struct run *run = &runs->at[i];
        run->stretch_end =
            runs_equal(run, run + 2) ? run[1].stretch_end : (uint32_t)smaller(i + 2, runs->count);
    }
}

bool runs_unroll(struct step_list steps, size_t max_stretches, struct runs *runs)
{
    struct unrolling unrolling = {.runs.spelt = runs->spelt, .stretches_left = max_stretches};
    append_steps(&unrolling, steps);
    *runs = unrolling.runs;
    find_stretches(runs);
    return unrolling.stretches_left > 0;
}

void runs_reverse(struct runs *runs)
{
    for (uint32_t low = 0, high = runs->count - 1; low < high; low++, high--) {
        struct run kept = runs->at[low];
        runs->at[low] = runs->at[high];
        runs->at[high] = kept;
    }
    for (struct run *run = runs->at; run < runs->at + runs->count; run++) {
        run->start = runs->frames - run_end(run);
        run->index = runs->total - 1 - run->index;
    }
    find_stretches(runs);
}

/* The runs from `frame` on, in the stretch that goes on from `stored`. */
static const struct run *spell_out(const struct runs *runs, const struct run *stored,
                                   uint32_t frame)
{
    const uint32_t turn = stored[0].frames + stored[1].frames;
    const uint32_t turns = (frame - stored->start) / turn;
    struct run *spelt = arena_new(runs->spelt, RUNS_AHEAD + 1, sizeof *spelt);
    for (uint32_t i = 0; i <= RUNS_AHEAD; i++) {
        spelt[i] = stored[i % 2];
        spelt[i].start = i > 0 ? run_end(&spelt[i - 1]) : stored->start + turns * turn;
        spelt[i].index = stored->index + 2 * turns + i;
    }
    return frame < run_end(spelt) ? spelt : spelt + 1;
}

struct cursor runs_locate(const struct runs *runs, uint32_t frame)
{
    if (frame >= runs->frames)
        return (struct cursor){&runs->at[runs->count], runs->frames};
    const struct run *run = runs->at;
    for (uint32_t count = runs->count; count > 1; count -= count / 2)
        run += run[count / 2].start <= frame ? count / 2 : 0;
    const bool is_near_gap = run[RUNS_AHEAD].index != run->index + RUNS_AHEAD;
    return (struct cursor){is_near_gap ? spell_out(runs, run, frame) : run, frame};
}

/* The run so many frames further in this one's stretch, or just after that. */
static const struct run *skip_frames(const struct runs *runs, const struct run *run,
                                     uint32_t frames)
{
    const struct run *after = &runs->at[run->stretch_end];
    return after->start == run->start + frames ? after : runs_locate(runs, run->start + frames).run;
}

uint32_t runs_match(const struct runs *runs, struct cursor early, struct cursor late,
                    uint64_t limit)
{
    if (early.run->drive != late.run->drive)
        return 0;
    if (cursor_left(early) != cursor_left(late))
        return (uint32_t)smaller(limit, smaller(cursor_left(early), cursor_left(late)));
    const struct run *one = early.run + 1;
    const struct run *other = late.run + 1;
    while (other->start - late.frame < limit && runs_equal(one, other)) {
        if (runs_equal(one + 1, other + 1)) {
            uint32_t alike = (uint32_t)smaller(runs->at[one->stretch_end].start - one->start,
                                               runs->at[other->stretch_end].start - other->start);
            one = skip_frames(runs, one, alike);
            other = skip_frames(runs, other, alike);
        } else {
            one++;
            other++;
        }
    }
    uint64_t frames = other->start - late.frame;
    if (one->drive == other->drive)
        frames += smaller(one->frames, other->frames);
    return (uint32_t)smaller(limit, frames);
}
