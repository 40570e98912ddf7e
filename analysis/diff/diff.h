/* Two waveforms compared by meaning: by what the chip does at each temperature. */
#ifndef ANALYSIS_DIFF_DIFF_H
#define ANALYSIS_DIFF_DIFF_H

#include "analysis/diff/edit.h"

/* Each is 1 << rule. */
struct rule_changes {
    uint32_t broken;
    uint32_t fixed;
    uint32_t waived; /* no longer reported, but only because of a waiver */
};

enum balance_change {
    BALANCE_KEPT, /* or unknown */
    BALANCE_LOST,
    BALANCE_RESTORED,
    BALANCE_STILL_LOST,
};

/* Temperatures at which each side runs one band, or one side none. */
struct band_change {
    struct range range;
    struct subject sides[SIDE_COUNT];
    bool differs;
    bool bytes_differ;
    enum balance_change balance;
    struct rule_changes rules;
    struct edits edits;
};

/* An edit, once for all the bands that it was made in. It keeps its detail and values only where
 * they are the same in all of them. */
struct mode_edit {
    struct edit edit;
    struct range *ranges; /* neighbours are joined */
    size_t range_count;
    size_t band_count;
};

struct mode_change {
    const struct mode *modes[SIDE_COUNT]; /* one is NULL for a mode that was added or removed */
    const char *name;
    bool differs;
    struct band_change *bands; /* coldest first */
    size_t band_count;
    size_t changed_band_count;
    struct mode_edit *edits;
    size_t edit_count;
    struct rule_changes rules;
};

struct diff_side {
    const struct waveform *waveform; /* NULL for a file that was added or deleted */
    const char *label;
    const struct diags *findings; /* or NULL */
    const char *symbol;           /* its name in a file of several; or NULL */
};

struct diff {
    /* Set these three, and call diff_compare(). The bands compared must be built, and checked. */
    struct diff_side sides[SIDE_COUNT];
    double temperature_c; /* compare only there; NaN for everywhere */
    double dc_tolerance_vs;
    /* What the loading found, if anything. */
    bool is_renamed;
    bool is_refused;        /* a side cannot be read, so diff_compare() is not called */
    bool has_unread_change; /* in code that the reader warned of */

    struct arena arena;
    bool differs;
    bool bytes_differ;
    struct mode_change *modes;
    size_t mode_count;
    struct edits edits; /* of the waveform as a whole */
    struct rule_changes rules;
    const char **notes; /* what changed without changing the meaning */
    size_t note_count;
};

void diff_compare(struct diff *diff);
void diff_free(struct diff *diff);
/* Whether it stays unknown if the two are the same. */
bool diff_is_open(const struct diff *diff);

/* Whether the band has an image on both sides. */
bool band_change_is_paired(const struct band_change *change);

/* False where a side is only settings, so that there are no figures to compare. */
bool band_change_has_tables(const struct band_change *change);

/* What changed, in one line without a newline: "full: 1940 -> 2220 ms, DC balance lost; group 0:
 * repeat 2 -> 3". Every band of both must be built, and both checked by the rules. With `before`
 * NULL it says what `after` holds. */
void diff_summary(const struct waveform *before, const struct waveform *after, struct buffer *out);

/* Fills `bands` and the two counts of a change whose `modes` are set. */
void bands_compare(struct diff *diff, struct mode_change *change);

/* Given the rules that each side breaks. `scope` is the later side's, or NULL. */
struct rule_changes rule_changes_between(uint32_t before, uint32_t after,
                                         const struct scope *scope);

/* The bytes that differ between two images, each with the name of its field. */
#define BYTE_ABSENT (-1)

struct byte_change {
    uint8_t address;
    unsigned offset;
    int values[SIDE_COUNT]; /* or BYTE_ABSENT */
    const char *field;
};

/* None where a side has no band, or the controllers are of two families. */
size_t bytes_compare(struct arena *arena, const struct band_change *change,
                     struct byte_change **bytes);

#endif
