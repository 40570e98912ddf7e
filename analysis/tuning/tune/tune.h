/* Tunes a source: the shortest waveform that the ink model says meets the limits, band by band. */
#ifndef ANALYSIS_TUNING_TUNE_TUNE_H
#define ANALYSIS_TUNING_TUNE_TUNE_H

#include "analysis/tuning/search/solve.h"
#include "lutlib/rewrite/rewrite.h"

struct tune_request {
    const char *file;           /* the input's name, for messages */
    struct selection selection; /* its temperature is also the one to tune for */
    const struct ink_model *model;
    struct optical_limits limits;
    bool wants_tradeoff;
    struct solve_options solve;
};

/* Its other figures are those of the rewrite's waveform. */
struct tuned_band {
    size_t mode;
    size_t band;
    const char *names[MAX_KNOBS]; /* of the params that were searched */
    size_t name_count;
    double temperature_c; /* where in the band the ink is slowest */
    double ms_before;
    double imbalance_before_vs;
    bool exhaustive;
    uint64_t evaluations;
    struct candidate best;
    /* Quickest first, each with less ghost than the one before; all reach white and black. */
    struct candidate *tradeoff;
    size_t tradeoff_count;
};

/* Starts as {0}; free its arena. */
struct tune_report {
    struct arena arena;
    struct tuned_band *bands;
    size_t count;
};

/* Writes each band's best params, which are the nearest where none meet the limits. False, with
 * the reason, where there is nothing to tune or no params keep the rules. */
bool tune_apply(struct rewrite *rewrite, const struct tune_request *request,
                struct tune_report *report, struct diags *diags);

#endif
