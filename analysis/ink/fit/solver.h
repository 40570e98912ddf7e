/* Bounded least squares over the model's free parameters. GSL's error handler must be off. */
#ifndef ANALYSIS_INK_FIT_SOLVER_H
#define ANALYSIS_INK_FIT_SOLVER_H

#include "analysis/ink/samples.h"

struct problem {
    const struct sample *samples;
    size_t count;
    bool is_free[INK_PARAM_COUNT];
};

size_t problem_free_count(const struct problem *problem);
/* The sum of the squared residuals. */
double problem_cost(const struct problem *problem, const struct ink_model *model);

/* Goes downhill from the model's values, and gives the cost where it stops. */
double solver_refine(const struct problem *problem, struct ink_model *model);
/* The best of solver_refine() from many starts, which are the same in every run. */
double solver_search(const struct problem *problem, struct ink_model *model);
/* Standard errors of the free parameters, for readings that scatter by `noise`, in units of
 * `scales`. One that the data do not bear on comes out near SOLVER_NO_INFORMATION. */
#define SOLVER_NO_INFORMATION 1000.0
void solver_errors(const struct problem *problem, const struct ink_model *model, double noise,
                   const double scales[INK_PARAM_COUNT], double errors[INK_PARAM_COUNT]);

/* folds.c: what is distinct in the samples, and the error on those that a fit has not seen. */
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
