/* A sequence as the chip sees it: runs of alike frames, with no trace of how it was written. */
#ifndef LUTLIB_PACK_RUNS_H
#define LUTLIB_PACK_RUNS_H

#include "lutlib/pack/pack.h"

/* A phase's levels and rate as one number. */
typedef uint32_t symbol;

symbol symbol_of(const struct step *phase);
void symbol_levels(symbol drive, uint8_t levels[ROW_COUNT]);
/* 1 << row for each row that floats. */
unsigned symbol_floating_rows(symbol drive);

static inline uint8_t symbol_rate(symbol drive)
{
    return (uint8_t)drive;
}

/* A stretch is a series of runs in which each equals the one two before it: what a pair that
 * repeats gives. Any two runs are a stretch. */
struct run {
    symbol drive;
    uint32_t start; /* frame */
    uint32_t frames;
    uint32_t stretch_end; /* the first run after the longest stretch that starts here */
};

/* Past the last run there are this many empty ones, alike to nothing, so that code may look
 * ahead freely. */
#define RUNS_PADDING 8

struct runs {
    struct run *at;
    uint32_t count;
    uint32_t frames;
};

/* The steps must have frames, and at most UINT32_MAX. */
void runs_unroll(struct step_list steps, size_t phase_count, struct runs *runs);
void runs_reverse(struct runs *runs);
void runs_free(struct runs *runs);

/* A frame, and the run that holds it. */
struct cursor {
    const struct run *run;
    uint32_t frame;
};

struct cursor runs_locate(const struct runs *runs, uint32_t frame);
/* For how many frames, up to `limit`, the same follows both cursors. */
uint32_t runs_match(const struct runs *runs, struct cursor early, struct cursor late,
                    uint64_t limit);

static inline uint32_t run_end(const struct run *run)
{
    return run->start + run->frames;
}

static inline bool runs_equal(const struct run *one, const struct run *other)
{
    return one->drive == other->drive && one->frames == other->frames;
}

/* Frames left in the cursor's run. */
static inline uint32_t cursor_left(struct cursor cursor)
{
    return run_end(cursor.run) - cursor.frame;
}

static inline uint64_t smaller(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

#endif
