/* Which figures rest on a reset value, because the input does not give the setting. */
#ifndef LUTLIB_WAVEFORM_ASSUMED_H
#define LUTLIB_WAVEFORM_ASSUMED_H

#include "lutlib/waveform/waveform.h"

/* A band's figures: the impulse of each row, which goes by its row, and these. */
enum {
    FIGURE_DURATION = ROW_COUNT,
    FIGURE_IMBALANCE,
};

double figure_value(const struct band *band, unsigned figure);

/* 1 << field for each assumed setting that the figure depends on. */
unsigned figure_assumptions(enum kind kind, const struct band *band, unsigned figure);

struct condition {
    char text[80];
};

/* What follows the figure wherever it is shown: ", if 50 Hz and 10 V", or "". */
struct condition figure_condition(enum kind kind, const struct band *band, unsigned figure);
/* The same for any set of fields. */
struct condition condition_format(const struct band *band, unsigned fields);

#endif
