/* A timeline: what the chip does with an image. Every figure, rule and picture comes from here.
 *
 * Repeats stay folded, since a legal table can run for 800 million frames. A figure that rests
 * on a code outside the datasheet is NaN. */
#ifndef LUTLIB_WAVEFORM_TIMELINE_H
#define LUTLIB_WAVEFORM_TIMELINE_H

#include "lutlib/controllers/controller.h"

struct timeline_phase {
    enum level level;
    uint32_t frames;  /* may be 0, as it is in a pair that runs 0 times */
    double volts;     /* on the VCOM row, the swing around its DC value; 0 for FLOAT */
    const char *name; /* from the source, or NULL */
    int line;         /* likewise, or 0 */
};

struct timeline_group {
    unsigned index; /* the hardware group, from 0 */
    struct timeline_phase phases[GROUP_PHASES];
    uint32_t pair_times[GROUP_PAIRS];
    uint32_t times;
    bool xon[GROUP_PAIRS];
    uint32_t rate_code;
    double rate_hz;
    uint64_t frames; /* with all repeats */
    double ms;       /* likewise */
};

struct timeline_row {
    bool counts; /* see controller_row_counts() */
    size_t group_count;
    struct timeline_group groups[LUT_MAX_GROUPS]; /* only those that run */
    uint64_t frames;
    double ms;
    /* Volt-seconds, positive toward black: source minus VCOM swing; for VCOM, its own swing. */
    double impulse_vs;
};

struct timeline {
    bool shared_timing;
    bool lacks_gates; /* on which the rate depends, so that no time is known */
    struct timeline_row rows[ROW_COUNT];
    double volts[VOLTAGE_FIELD_COUNT]; /* reset values where not given; NaN for a rail it lacks */
    uint64_t frames;                   /* of the longest row */
    double ms;
    double imbalance_vs;
};

void timeline_decode(const struct controller *controller, enum kind kind, const struct lut *lut,
                     struct timeline *timeline);
/* Whether a group is the end of its table, so that neither it nor any later one runs. */
bool timeline_ends_at(const struct controller *controller, enum row row,
                      const struct lut_group *group);
/* Whether the chip may take a pair without frames or runs for the end of its table. */
bool timeline_may_end_at_pair(const struct controller *controller);
/* Whether two rows change phase at the same frames, so that their repeats can stay folded. */
bool timeline_rows_in_step(const struct timeline *timeline, enum row a, enum row b);
/* Whether any row that counts spends frames at the level. */
bool timeline_uses_level(const struct timeline *timeline, enum level level);
/* Whether every frame of the row is at VSS. */
bool timeline_row_rests(const struct timeline_row *row);
/* With all repeats. */
uint64_t timeline_level_frames(const struct timeline_row *row, enum level level);
/* The worst mean impulse per update that a run of images can build up. */
double timeline_imbalance(enum kind kind, const double impulses_vs[SOURCE_ROW_COUNT]);

/* One unrolled phase. */
struct segment {
    const struct timeline_group *group;
    const struct timeline_phase *phase;
};

/* Unrolls a row, passing over phases of no frames. Start with {.row = ...}. */
struct row_cursor {
    const struct timeline_row *row;
    size_t group;
    uint32_t run;
    uint32_t pair_run;
    unsigned phase;
};
bool row_cursor_next(struct row_cursor *cursor, struct segment *segment);

/* A stretch of constant voltage across the ink: source minus VCOM swing. */
struct drive {
    double volts;
    uint32_t frames;
    double ms;
    int line;
};

/* Unrolls what a pixel of one source row sees. Equal neighbours are not merged. */
struct drive_cursor {
    struct row_cursor cursors[2]; /* the source, then VCOM */
    struct segment segments[2];
    uint32_t frames_left[2];
};
struct drive_cursor drive_cursor_start(const struct timeline *timeline, enum row row);
bool drive_cursor_next(struct drive_cursor *cursor, struct drive *drive);

#endif
