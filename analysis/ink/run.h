/* One row of a timeline through the ink model. Threads may share the inputs. */
#ifndef ANALYSIS_INK_RUN_H
#define ANALYSIS_INK_RUN_H

#include "analysis/ink/model.h"
#include "lutlib/waveform/timeline.h"

/* The response to the first `ms` of a source row, which rests once it has ended. */
struct ink_response ink_run_until(const struct ink *ink, const struct timeline *timeline,
                                  enum row row, double ms);
/* The settled response to all of it. */
struct ink_response ink_run_row(const struct ink *ink, const struct timeline *timeline,
                                enum row row);

#endif
