/* From a source and a request to one problem for each band that can be tuned. */
#ifndef ANALYSIS_TUNING_TUNE_CHOOSE_BANDS_H
#define ANALYSIS_TUNING_TUNE_CHOOSE_BANDS_H

#include "analysis/tuning/tune/tune.h"

struct problems {
    struct problem *at;
    size_t count;
};

/* Whether the band's sequence uses a param with min and max. */
bool band_has_knobs(const struct band *band);
/* False, with the reason, where a chosen band cannot be tuned, or none is left. */
bool choose_bands(struct arena *arena, const struct rewrite *rewrite,
                  const struct tune_request *request, struct problems *problems,
                  struct diags *diags);

#endif
