/* What the ink model says of a timeline, and what it cannot say. Threads may share the inputs. */
#ifndef ANALYSIS_INK_PREDICT_H
#define ANALYSIS_INK_PREDICT_H

#include "analysis/ink/model.h"
#include "lutlib/waveform/timeline.h"
#include "lutlib/waveform/waveform.h"

/* To be shown with every prediction. */
#define INK_CAVEAT                                                                                 \
    "these figures are estimates: the ink model ignores dwell time, is fitted at one voltage, "    \
    "and has not been checked on an SPI panel" REMEDY "measure the result with 'lutc ghost'"

/* False, with an error, for a colour mode. Commands then end with STATUS_NO. */
bool ink_check_mode(const char *file, const struct mode *mode, struct diags *diags);
/* False, with an error, where a voltage or a frame rate of the band is not known. Warns of drive
 * at a voltage that the model was not fitted at. */
bool ink_check_band(const struct ink_model *model, const char *file, const struct mode *mode,
                    const struct band *band, struct diags *diags);
/* Warns where some of the range, which may be one temperature, is outside the fitted data, or
 * past the point at which the model's ink turns slower with warmth. */
void ink_check_temperatures(const struct ink_model *model, double coldest_c, double warmest_c,
                            struct diags *diags);

/* One update of a `full` or `partial` mode, from saturated black and white. */
struct ink_prediction {
    double lightness[SOURCE_ROW_COUNT]; /* L* after b2b, b2w, w2b and w2w */
    double white;                       /* the darker of the two whites */
    double black;                       /* the lighter of the two blacks */
    double ghost_white;                 /* dL* between the two whites */
    double ghost_black;
    double ghost; /* the larger */
};

struct ink_prediction ink_predict(const struct ink_model *model, const struct timeline *timeline,
                                  double temperature_c);
/* The same, for a caller that has the rows' settled responses. */
struct ink_prediction ink_predict_from(const struct ink_model *model,
                                       const struct ink_response rows[SOURCE_ROW_COUNT]);

/* The row that takes a pixel from one colour to another. */
enum row ink_transition_row(bool was_white, bool is_white);
/* Where a pixel of a `full` or `partial` row starts, saturated. */
double ink_row_start(enum row row);

/* run.c: one row of a timeline through the ink model. Threads may share the inputs. */
/* The response to the first `ms` of a source row, which rests once it has ended. */
struct ink_response ink_run_until(const struct ink *ink, const struct timeline *timeline,
                                  enum row row, double ms);
/* The settled response to all of it. */
struct ink_response ink_run_row(const struct ink *ink, const struct timeline *timeline,
                                enum row row);

#endif
