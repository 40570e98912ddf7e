/* Whether two bands run the same frames, however they are packed. */
#ifndef ANALYSIS_DIFF_SEQUENCE_FRAMES_H
#define ANALYSIS_DIFF_SEQUENCE_FRAMES_H

#include "analysis/explain/pairing.h"
#include "analysis/explain/words.h"

/* 1 << row, for each row that differs in some frame's level, rate or gates. A row that has ended
 * counts as resting while the others run. */
unsigned frames_changed_rows(const struct subject *sides);

/* Equal for equal rates: in hertz, or a negative number for each code that is not listed. */
double rate_key(const struct controller *controller, uint32_t code);

#endif
