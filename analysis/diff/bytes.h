/* The bytes that differ between two images, each with the name of its field. */
#ifndef ANALYSIS_DIFF_BYTES_H
#define ANALYSIS_DIFF_BYTES_H

#include "analysis/diff/diff.h"

#define BYTE_ABSENT (-1)

struct byte_change {
    uint8_t address;
    unsigned offset;
    int values[SIDE_COUNT]; /* or BYTE_ABSENT */
    const char *field;
};

/* None where a side has no band, or the controllers are of two families. */
size_t bytes_compare(struct arena *arena, const struct band_change *change,
                     struct byte_change **bytes);

#endif
