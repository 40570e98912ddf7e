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

#endif
