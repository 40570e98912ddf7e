/* Tunes a source: the shortest waveform that the ink model says meets the limits, band by band. */
#ifndef ANALYSIS_TUNING_TUNE_TUNE_H
#define ANALYSIS_TUNING_TUNE_TUNE_H

#include "analysis/tuning/search/problem.h"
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

/* choose_bands.c: from a source and a request to one problem for each band that can be tuned. */
struct problems {
    struct problem *at;
    size_t count;
};

/* Whether the band's sequence uses a param with min and max. */
bool band_has_knobs(const struct band *band);
/* False, with the reason, where a chosen band cannot be tuned, or none is left. */
bool choose_bands(struct arena *arena, const struct rewrite *rewrite,
                  const struct tune_request *request, struct problems *problems,
                  struct diags *diags);

/* tradeoff.c: what less ghost costs in time. */
#define TRADEOFF_PLOT_WIDTH 900
#define TRADEOFF_PLOT_HEIGHT 520

/* Fills the trade-off of each band of the report, whose `best` must be known. */
void tradeoff_find(const struct problems *problems, const struct solve_options *options,
                   struct tune_report *report);
/* Appends a gnuplot script. */
void tradeoff_plot(const struct waveform *waveform, const struct tune_report *report,
                   double ghost_max, struct buffer *script);

#endif
