/* What `lutc simulate` prints. */
#ifndef ANALYSIS_INK_SIMULATE_REPORT_H
#define ANALYSIS_INK_SIMULATE_REPORT_H

#include "analysis/ink/simulate/simulate.h"
#include "lutlib/base/json_writer.h"

void simulate_report_text(const struct simulations *simulations, struct buffer *out);
json_t *simulate_report_json(const struct waveform *waveform,
                             const struct simulations *simulations);

#endif
