/* A band's figures as functions of the params being tuned, worked out from its sequence without
 * compiling it. That is far quicker, and the search checks by compiling whatever it
 * would keep. Threads may share an estimator. */
#ifndef ANALYSIS_TUNING_SEARCH_ESTIMATOR_H
#define ANALYSIS_TUNING_SEARCH_ESTIMATOR_H

#include "analysis/ink/predict.h"
#include "lutlib/language/source.h"

#define MAX_KNOBS 32

/* The params being tuned. */
struct knobs {
    const struct param *params[MAX_KNOBS];
    size_t count;
};

/* A value for each. */
struct point {
    int64_t values[MAX_KNOBS];
};

struct estimator;

/* NULL where only compiling tells: with a VCOM swing of its own timing or voltage, or a code that
 * is not known. */
const struct estimator *estimator_new(struct arena *arena, const struct controller *controller,
                                      enum kind kind, const struct band *band,
                                      const struct knobs *knobs);

/* No point of a box does better than this. For a single point the figures are exact. */
struct outlook {
    bool possible; /* else some count is negative or undefined throughout */
    double least_ms;
    double most_ms;
    double least_imbalance_vs;
};

struct outlook estimator_outlook(const struct estimator *estimator, const struct point *low,
                                 const struct point *high);
/* The point must be possible. */
struct ink_prediction estimator_predict(const struct estimator *estimator,
                                        const struct ink_model *model, const struct ink *ink,
                                        const struct point *point);

#endif
