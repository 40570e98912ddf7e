/* What to lay beside what: modes are matched by name, and bands by temperature. */
#ifndef ANALYSIS_EXPLAIN_PAIRING_H
#define ANALYSIS_EXPLAIN_PAIRING_H

#include "lutlib/waveform/waveform.h"

/* The band for this temperature stands for its mode where only one can be shown. */
#define ROOM_TEMPERATURE_C 25.0

enum side {
    BEFORE,
    AFTER,
    SIDE_COUNT,
};

/* "before" or "after". */
const char *side_name(enum side side);

struct mode_pair {
    const struct mode *modes[SIDE_COUNT]; /* one may be NULL */
};

/* Modes whose names differ are paired where nothing else could be meant: each waveform has only
 * one, or only one of that kind is left on each side. Either waveform may be NULL. */
size_t pair_modes(struct arena *arena, const struct waveform *before, const struct waveform *after,
                  struct mode_pair **pairs);

/* Temperatures at which each mode runs one band. */
struct band_span {
    struct range range;
    const struct band *bands[SIDE_COUNT]; /* one may be NULL */
};

/* Coldest first. Bands that others hide, and gaps in both modes, are left out. */
size_t pair_bands(struct arena *arena, struct mode_pair pair, struct band_span **spans);

/* For qsort(). */
int compare_doubles(const void *left, const void *right);

#endif
