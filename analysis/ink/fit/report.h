/* What `lutc fit` prints. Unless `fitted`, only the model and the score of `fit` are set. */
#ifndef ANALYSIS_INK_FIT_REPORT_H
#define ANALYSIS_INK_FIT_REPORT_H

#include "analysis/ink/fit/fit.h"
#include "lutlib/base/json_writer.h"

void fit_report_text(const struct samples *samples, const struct fit *fit, bool fitted,
                     struct buffer *out);
json_t *fit_report_json(const struct samples *samples, const struct fit *fit, bool fitted);

#endif
