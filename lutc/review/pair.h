/* Loading two waveforms to lay side by side. */
#ifndef LUTC_REVIEW_PAIR_H
#define LUTC_REVIEW_PAIR_H

#include "analysis/explain/pairing.h"
#include "lutc/cli/args.h"

/* Starts as {0}. */
struct pair {
    /* Set these first. A side whose reference is NULL stays without a waveform. */
    const char *references[SIDE_COUNT];
    const char *labels[SIDE_COUNT]; /* stands for the file in messages; NULL for its own name */
    const char *panels[SIDE_COUNT]; /* used unless --panel is given; or NULL */

    struct arena arena;
    struct waveform *waveforms[SIDE_COUNT];
    struct diags findings[SIDE_COUNT];
    double temperature_c; /* of --temp, which is left for the caller to apply; or NaN */
    double dc_tolerance_vs;
};

/* Applies --mode. Broken rules do not stop it; a chosen band without an image does, with STATUS_NO.
 * The findings of both sides are added to `diags` too. Call pair_free() whatever the result. */
enum status pair_load(const struct args *args, struct pair *pair, struct diags *diags);
void pair_free(struct pair *pair);

#endif
