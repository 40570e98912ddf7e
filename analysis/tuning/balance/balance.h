/* Restores DC balance by adding drive at the start of an update, ahead of what sets the image. */
#ifndef ANALYSIS_TUNING_BALANCE_BALANCE_H
#define ANALYSIS_TUNING_BALANCE_BALANCE_H

#include "lutlib/rewrite/rewrite.h"

enum balance_outcome {
    BALANCE_NOT_SELECTED,
    BALANCE_NOT_NEEDED,
    BALANCE_WAIVED,
    BALANCE_FIXED,
    BALANCE_REMAINDER, /* what whole frames cannot cancel is still over the tolerance */
};

/* The figures after the change are those of the rewrite's waveform. */
struct balanced_band {
    size_t mode;
    size_t band;
    enum balance_outcome outcome;
    double imbalance_before_vs;
    double ms_before;
    uint64_t frames_before;
};

/* One for each band of the waveform, in order. Release `bands` with free(). */
struct balance_report {
    struct balanced_band *bands;
    size_t count;
};

/* Fixes each selected band that breaks `dc-balance`. False, with the reason, where one cannot be
 * fixed; the rewrite is then of no use. `file` is the input's name, for messages. */
bool balance_apply(struct rewrite *rewrite, struct selection selection, const char *file,
                   struct balance_report *report, struct diags *diags);
/* False, with an error for each, where bands are still over the tolerance. */
bool balance_check_remainders(const struct rewrite *rewrite, const struct balance_report *report,
                              struct diags *diags);

#endif
