/* The figures of a band and a mode, under the keys that every JSON report gives them. */
#ifndef LUTLIB_WAVEFORM_SUMMARY_H
#define LUTLIB_WAVEFORM_SUMMARY_H

#include "lutlib/base/json_writer.h"
#include "lutlib/waveform/waveform.h"

/* {above, upto, frames, ms, imbalance} */
json_t *band_summary(const struct band *band);
/* {name, kind, bands} */
json_t *mode_summary(const struct mode *mode);

#endif
