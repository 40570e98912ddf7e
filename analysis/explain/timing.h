/* Finding one's way in a timeline without unrolling it. */
#ifndef ANALYSIS_EXPLAIN_TIMING_H
#define ANALYSIS_EXPLAIN_TIMING_H

#include "lutlib/waveform/timeline.h"

/* Times count in frames where a rate code is not in the datasheet. */
enum clock {
    CLOCK_MS,
    CLOCK_FRAMES,
};

/* Far less than a frame, and far more than the rounding of the longest table's times. */
#define TIME_SLACK 1e-3

enum clock timeline_clock(const struct timeline *timeline);
const char *clock_unit(enum clock clock);
double clock_time(enum clock clock, const struct timeline_group *group, uint64_t frames);
double row_time(enum clock clock, const struct timeline_row *row);
/* Frames in one run of A B (pair 0) or C D (pair 1). */
uint32_t pair_frames(const struct timeline_group *group, unsigned pair);

/* A row at some time. On an edge, that is the phase which begins there. */
struct moment {
    const struct timeline_phase *phase; /* NULL once the row has ended */
    double until;                       /* when that phase ends; infinite without one */
    double spent[LEVEL_COUNT];          /* time at each level so far */
    double volt_time;                   /* volts times time so far */
};

struct moment row_moment(enum clock clock, const struct timeline_row *row, double time);

/* Sorts the rows that count and have a table into sets with one timing, each as 1 << row for its
 * rows. Gives the number of sets. */
size_t timeline_tracks(const struct timeline *timeline, unsigned tracks[ROW_COUNT]);
/* The lowest row of a set that is not empty. */
enum row first_row(unsigned rows);

#endif
