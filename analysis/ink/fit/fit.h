/* Fitting the ink model to samples, and scoring one against them.
 *
 * A fit switches GSL's error handler off while it runs, so no other thread may use GSL then. */
#ifndef ANALYSIS_INK_FIT_FIT_H
#define ANALYSIS_INK_FIT_FIT_H

#include "analysis/ink/samples.h"
#include "lutlib/base/json_writer.h"

enum hold {
    HOLD_NONE,
    HOLD_GIVEN,        /* by the user */
    HOLD_TEMPERATURES, /* the data have too few */
    HOLD_UNDETERMINED, /* the data say too little of it */
};

struct fitted_param {
    enum hold hold;
    double uncertainty; /* one standard error; NaN where it is held */
    bool at_bound;
    bool loose; /* poorly determined, yet the data rule out the value that it would be held at */
};

struct score {
    double rms;  /* L* */
    double bias; /* the mean of measured minus predicted */
    double worst;
    int worst_line;
};

struct fit {
    struct ink_model model;
    struct fitted_param params[INK_PARAM_COUNT];
    struct score score;
    double held_out_rms;
    size_t folds;
    bool folds_are_temperatures;
};

/* `given` has the value to hold each parameter at, or NaN. */
enum status fit_model(const struct samples *samples, const double given[INK_PARAM_COUNT],
                      struct fit *fit, struct diags *diags);
/* Warns of a poor match, and of rows that stand far out. */
struct score fit_score(const struct samples *samples, const struct ink_model *model,
                       struct diags *diags);
/* Why a parameter is held, in a few words; NULL for one that is not. */
const char *fit_hold_reason(const struct fit *fit, enum ink_param param);
/* Appends the model file, with a comment on where it came from. */
void fit_write(const struct samples *samples, const struct fit *fit, struct buffer *out);

#define FIT_PLOT_WIDTH 900
#define FIT_PLOT_HEIGHT 420
/* Appends a gnuplot script of the residuals. */
void fit_plot(const struct samples *samples, const struct ink_model *model, struct buffer *script);

/* report.c: what `lutc fit` prints. Unless `fitted`, `fit` has only a model and a score. */
void fit_report_text(const struct samples *samples, const struct fit *fit, bool fitted,
                     struct buffer *out);
json_t *fit_report_json(const struct samples *samples, const struct fit *fit, bool fitted);

#endif
