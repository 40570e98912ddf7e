/* What is distinct in the samples, and the error on those that a fit has not seen. */
#ifndef ANALYSIS_INK_FIT_FOLDS_H
#define ANALYSIS_INK_FIT_FOLDS_H

#include "analysis/ink/fit/solver.h"

/* Samples in order of temperature, with repeats side by side. */
struct design {
    struct sample *samples;
    size_t count;
    size_t *trials; /* for each sample; repeats of one temperature, start and drive share one */
    size_t trial_count;
    size_t *levels; /* likewise, for temperatures that are too close to tell apart */
    size_t level_count;
};

struct design design_of(struct arena *arena, const struct samples *samples);

struct held_out {
    double rms;
    size_t folds;
    bool by_temperature;
};

/* Fits again without each fold, from `model`, and predicts that fold. The problem's samples must
 * be the design's. */
struct held_out folds_cross_validate(const struct design *design, const struct problem *problem,
                                     const struct ink_model *model);

#endif
