/* How far a model is from the samples, and what the misses suggest. */
#include <math.h>
#include <stdlib.h>

#include "analysis/gsl.h"
#include "analysis/ink/fit/fit.h"
#include "lutlib/base/number.h"

/* In L*. The worst of the public data sets fits to within this. */
#define POOR_RMS 3.0
/* A row stands out where it misses by this many L*, and by this many times the median miss. */
#define OUTLIER_MISS 3.0
#define OUTLIER_MEDIANS 10.0
#define MAX_OUTLIERS_NAMED 5

static void name_outliers(const struct samples *samples, const struct ink_model *model,
                          double median_miss, struct diags *diags)
{
    for (size_t i = 0, named = 0; i < samples->count && named < MAX_OUTLIERS_NAMED; i++) {
        const struct sample *sample = &samples->items[i];
        const double predicted = sample_predict(model, sample);
        if (fabs(sample->lightness - predicted) < fmax(OUTLIER_MISS, OUTLIER_MEDIANS * median_miss))
            continue;
        diag_warn(diags, AT(samples->file, sample->line),
                  "L is %s, far from the %s that the model expects" REMEDY "check this row",
                  number_format(sample->lightness, 2).text, number_format(predicted, 1).text);
        named++;
    }
}

struct score fit_score(const struct samples *samples, const struct ink_model *model,
                       struct diags *diags)
{
    const double count = (double)samples->count;
    struct score score = {.worst_line = samples->items[0].line};
    double *misses = memory_new(samples->count, sizeof *misses);
    for (size_t i = 0; i < samples->count; i++) {
        const double residual =
            samples->items[i].lightness - sample_predict(model, &samples->items[i]);
        misses[i] = fabs(residual);
        score.rms += residual * residual / count;
        score.bias += residual / count;
        if (misses[i] > score.worst) {
            score.worst = misses[i];
            score.worst_line = samples->items[i].line;
        }
    }
    score.rms = sqrt(score.rms);
    name_outliers(samples, model, gsl_stats_median(misses, 1, samples->count), diags);
    free(misses);
    if (score.rms > POOR_RMS)
        diag_warn(diags, AT(samples->file, 0),
                  "the model's error on these data is %s L* RMS, too large for tuning" REMEDY
                  "check that positive volts drive toward black, and that times are in ms",
                  number_format(score.rms, 1).text);
    return score;
}
