/* A sequence as runs of alike frames: unrolling, and finding and comparing places in it. */
#include "lutlib/pack/runs.h"

#include <stdlib.h>

#include "lutlib/pack/steps.h"

enum {
    RATE_BITS = 8,
    LEVEL_BITS = 4,
    LEVEL_MASK = (1 << LEVEL_BITS) - 1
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

static void append(struct runs *runs, symbol drive, uint32_t frames)
{
    if (runs->count > 0 && runs->at[runs->count - 1].drive == drive)
        runs->at[runs->count - 1].frames += frames;
    else
        runs->at[runs->count++] = (struct run){drive, runs->frames, frames, 0};
    runs->frames += frames;
}

/* Copies what was appended since `start`, so that a body is walked once however often it runs. */
static void append_again(struct runs *runs, uint32_t start, uint32_t times)
{
    if (runs->frames == start)
        return;
    struct cursor first = runs_locate(runs, start);
    const struct run *last = &runs->at[runs->count - 1];
    if (first.run == last) {
        append(runs, last->drive, (runs->frames - start) * times);
        return;
    }
    uint32_t last_frames = last->frames; /* it grows if the body starts as it ends */
    for (uint32_t time = 0; time < times; time++) {
        append(runs, first.run->drive, cursor_left(first));
        for (const struct run *run = first.run + 1; run < last; run++)
            append(runs, run->drive, run->frames);
        append(runs, last->drive, last_frames);
    }
}

static void append_steps(struct runs *runs, struct step_list steps)
{
    for (size_t i = 0; i < steps.count; i++) {
        const struct step *step = &steps.steps[i];
        uint32_t start = runs->frames;
        if (step->count == 0)
            continue;
        if (step->is_repeat) {
            append_steps(runs, step_children(step));
            append_again(runs, start, step->count - 1);
        } else {
            append(runs, symbol_of(step), step->count);
        }
    }
}

static void find_stretches(struct runs *runs)
{
    for (uint32_t i = 0; i < RUNS_PADDING; i++)
        runs->at[runs->count + i] = (struct run){UINT32_MAX - i, runs->frames, 0, runs->count};
    for (uint32_t i = runs->count; i-- > 0;) {
        struct run *run = &runs->at[i];
        run->stretch_end =
            runs_equal(run, run + 2) ? run[1].stretch_end : (uint32_t)smaller(i + 2, runs->count);
    }
}

void runs_unroll(struct step_list steps, size_t phase_count, struct runs *runs)
{
    *runs = (struct runs){.at = memory_resize(NULL, phase_count + RUNS_PADDING, sizeof *runs->at)};
    append_steps(runs, steps);
    find_stretches(runs);
}

void runs_reverse(struct runs *runs)
{
    for (uint32_t low = 0, high = runs->count - 1; low < high; low++, high--) {
        struct run kept = runs->at[low];
        runs->at[low] = runs->at[high];
        runs->at[high] = kept;
    }
    for (uint32_t i = 0; i < runs->count; i++)
        runs->at[i].start = runs->frames - run_end(&runs->at[i]);
    find_stretches(runs);
}

void runs_free(struct runs *runs)
{
    free(runs->at);
    *runs = (struct runs){0};
}

struct cursor runs_locate(const struct runs *runs, uint32_t frame)
{
    if (frame >= runs->frames)
        return (struct cursor){&runs->at[runs->count], runs->frames};
    const struct run *run = runs->at;
    for (uint32_t count = runs->count; count > 1; count -= count / 2)
        run += run[count / 2].start <= frame ? count / 2 : 0;
    return (struct cursor){run, frame};
}

static uint32_t stretch_length(const struct runs *runs, const struct run *run)
{
    return run->stretch_end - (uint32_t)(run - runs->at);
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
        size_t alike = 1;
        if (runs_equal(one + 1, other + 1))
            alike = smaller(stretch_length(runs, one), stretch_length(runs, other));
        one += alike;
        other += alike;
    }
    uint64_t frames = other->start - late.frame;
    if (one->drive == other->drive)
        frames += smaller(one->frames, other->frames);
    return (uint32_t)smaller(limit, frames);
}
