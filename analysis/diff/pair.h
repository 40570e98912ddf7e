/* Loading two waveforms to lay side by side. */
#ifndef ANALYSIS_DIFF_PAIR_H
#define ANALYSIS_DIFF_PAIR_H

#include "analysis/diff/diff.h"
#include "lutlib/input.h"

/* Starts as {0}. */
struct waveform_pair {
    /* Set these first. A side whose reference is NULL stays without a waveform. */
    const char *references[SIDE_COUNT];
    const char *labels[SIDE_COUNT]; /* stands for the file in messages; NULL for its own name */
    const char *panels[SIDE_COUNT]; /* used unless the request has a panel; or NULL */
    struct input_request request;   /* for both sides; its reference is not used */
    const char *mode;               /* or NULL for all */
    double temperature_c;           /* or NaN for all */

    struct arena arena;
    struct waveform *waveforms[SIDE_COUNT];
    struct diags findings[SIDE_COUNT];
};

/* Loads both sides, adds their findings to `diags` too, and selects. Call pair_free() whatever the
 * result. */
enum status pair_load(struct waveform_pair *pair, struct diags *diags);
/* Drops the other modes. Broken rules do not stop it; a chosen band without an image does, with
 * STATUS_NO. */
enum status pair_select(struct waveform_pair *pair, struct diags *diags);
/* STATUS_USAGE where neither side has a band to compare. Call diff_free() whatever the result. */
enum status pair_compare(const struct waveform_pair *pair, struct diff *diff, struct diags *diags);
void pair_free(struct waveform_pair *pair);

#endif
