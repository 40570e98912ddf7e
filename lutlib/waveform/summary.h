/* The figures of a band and a mode, under the keys that every JSON report gives them. */
#ifndef LUTLIB_WAVEFORM_SUMMARY_H
#define LUTLIB_WAVEFORM_SUMMARY_H

#include "lutlib/base/json_writer.h"
#include "lutlib/waveform/waveform.h"

/* {above, upto, frames, ms, imbalance} */
json_t *band_summary(const struct band *band);
/* The names of the assumed settings that a figure rests on; see assumed.h. */
json_t *assumptions_json(enum kind kind, const struct band *band, unsigned figure);
/* {ms, imbalance}, each with those names. */
json_t *band_assumptions_json(enum kind kind, const struct band *band);
/* {name, kind, bands}; each band has `assumed` too. */
json_t *mode_summary(const struct mode *mode);

#endif
