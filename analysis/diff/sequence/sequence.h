/* Edits to the drive sequence of a band. */
#ifndef ANALYSIS_DIFF_SEQUENCE_SEQUENCE_H
#define ANALYSIS_DIFF_SEQUENCE_SEQUENCE_H

#include "analysis/diff/edit.h"

/* Adds none where the frames are the same, and at least one where they are not. */
void sequence_compare(struct arena *arena, const struct subject *sides, struct edits *edits);

#endif
