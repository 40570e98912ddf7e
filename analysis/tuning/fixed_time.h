/* Warns where most of an update is in phases that a command cannot change. */
#ifndef ANALYSIS_TUNING_FIXED_TIME_H
#define ANALYSIS_TUNING_FIXED_TIME_H

#include "lutlib/language/source.h"

enum changed_params {
    CHANGES_ALL_PARAMS,
    CHANGES_BOUNDED_PARAMS, /* those with min and max */
};

/* True if it warned. The line is that of the longest fixed phase. */
bool fixed_time_warn(const char *file, const struct controller *controller, const struct mode *mode,
                     const struct band *band, enum changed_params changed, struct diags *diags);

#endif
