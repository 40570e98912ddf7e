/* Transitions as the datasheets name them: B-W was black, and is now white. */
#ifndef ANALYSIS_MEASURE_TRANSITION_H
#define ANALYSIS_MEASURE_TRANSITION_H

#include "lutlib/waveform/profile.h"

struct transition {
    enum colour from;
    enum colour to;
};

/* Takes B-W, K-W, b2w, BW, B>W and "black to white", in any case, and a repeat's number after a
 * name with a separator, as in "B-W 2". */
bool transition_parse(const char *text, struct transition *transition);
const char *transition_name(struct transition transition);

#endif
