/* What changed between two waveforms, in one line. */
#ifndef ANALYSIS_DIFF_SUMMARY_H
#define ANALYSIS_DIFF_SUMMARY_H

#include "lutlib/waveform/waveform.h"

/* Appends, without a newline, such as "full: 1940 -> 2220 ms, DC balance lost; group 0: repeat
 * 2 -> 3". Every band of both must be built, and both checked by the rules. With `before` NULL
 * it says what `after` holds. */
void diff_summary(const struct waveform *before, const struct waveform *after, struct buffer *out);

#endif
