/* The same frames and volts on another controller. */
#ifndef LUTLIB_DECOMPILE_RETARGET_RETARGET_H
#define LUTLIB_DECOMPILE_RETARGET_RETARGET_H

#include "lutlib/waveform/waveform.h"

/* A new waveform for another chip, not yet checked by the rules. `panel` has that chip, or is NULL.
 * NULL after errors that say what does not carry over. Every band of `waveform` must be built, and
 * `waveform` and `panel` must outlive the result. */
struct waveform *retarget(const struct waveform *waveform, const struct controller *target,
                          const struct profile *panel, struct diags *diags);

#endif
