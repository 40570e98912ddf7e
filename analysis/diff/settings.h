/* Edits to what a band sets beside its tables: voltages, options and side registers. */
#ifndef ANALYSIS_DIFF_SETTINGS_H
#define ANALYSIS_DIFF_SETTINGS_H

#include "analysis/diff/edit.h"

/* `sides` has one for each side. */
void settings_compare(struct arena *arena, const struct subject *sides, struct edits *edits);

#endif
