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
    uint32_t index;       /* in the whole sequence, with the runs of gaps counted */
    uint32_t stretch_end; /* where in `at` the longest stretch that starts here has ended */
};

/* Code may look at this many runs from a located one. Past the last run there are as many empty
 * ones, alike to nothing. */
#define RUNS_AHEAD 8

/* The middle of a long stretch is not stored, so that the work follows the changes of pattern and
 * not the millions of runs. Such a gap is an even number of runs, and has more than RUNS_AHEAD
 * runs of its stretch on each side. */
struct runs {
    struct run *at;
    uint32_t count; /* stored */
    uint32_t total; /* with the gaps */
    uint32_t frames;
    struct arena *spelt; /* holds what runs_locate() spells out of gaps */
};

/* Set `spelt` first. The steps must have frames, and at most UINT32_MAX. False if there are more
 * than `max_stretches`; free `at` in either case. */
bool runs_unroll(struct step_list steps, size_t max_stretches, struct runs *runs);
void runs_reverse(struct runs *runs);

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

/* How many runs the longest stretch from this one has. */
static inline uint32_t stretch_length(const struct runs *runs, const struct run *run)
{
    return runs->at[run->stretch_end].index - run->index;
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
