/* Edits: what an author did to get from one waveform to the other. */
#ifndef ANALYSIS_DIFF_EDIT_H
#define ANALYSIS_DIFF_EDIT_H

#include "analysis/explain/pairing.h"
#include "analysis/explain/words.h"

enum edit_type {
    EDIT_CONTROLLER,
    EDIT_OTP,
    EDIT_MODE,
    EDIT_BAND,
    EDIT_VOLTAGE,
    EDIT_SETTING,
    EDIT_REGISTER,
    EDIT_PARAM,
    EDIT_RATE,
    EDIT_REPEAT,
    EDIT_LENGTH,
    EDIT_LEVEL,
    EDIT_XON,
    EDIT_INSERT,
    EDIT_REMOVE,
    EDIT_TYPE_COUNT,
};

struct edit {
    enum edit_type type;
    const char *text;          /* such as "group 0: repeat 2 -> 3" */
    const char *detail;        /* what that amounts to; or NULL */
    const char *condition;     /* of the times in the detail, as ", if 50 Hz"; or NULL */
    int line;                  /* in the later source; for a removal, the earlier; or 0 */
    double values[SIDE_COUNT]; /* where a number changed; else NaN */
    unsigned rows;             /* 1 << row for each, where it was found row by row */
    size_t weight;             /* how much there is to read: 1, or the phases that it covers */
};

/* Starts as {0}. */
struct edits {
    struct edit *items;
    size_t count;
};

const char *edit_type_name(enum edit_type type);
/* The address holds until the next is added. */
PRINTF_LIKE(4)
struct edit *edits_add(struct arena *arena, struct edits *edits, enum edit_type type,
                       const char *format, ...);
void edit_set_values(struct edit *edit, double before, double after);

/* Edits to what a band sets beside its tables. `sides` has one for each side. */
void settings_compare(struct arena *arena, const struct subject *sides, struct edits *edits);

/* Edits to its drive sequence: none where the frames are the same, and else at least one. */
void sequence_compare(struct arena *arena, const struct subject *sides, struct edits *edits);

/* In its place, where a side is only settings: the rate, and whether there are tables. */
void tableless_compare(struct arena *arena, const struct subject *sides, struct edits *edits);

#endif
