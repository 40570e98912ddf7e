/* Comparing one pair of modes, temperature by temperature. */
#ifndef ANALYSIS_DIFF_BANDS_H
#define ANALYSIS_DIFF_BANDS_H

#include "analysis/diff/diff.h"

/* Fills `bands` and the two counts of a change whose `modes` are set. */
void bands_compare(struct diff *diff, struct mode_change *change);

/* Given the rules that each side breaks. `scope` is the later side's, or NULL. */
struct rule_changes rule_changes_between(uint32_t before, uint32_t after,
                                         const struct scope *scope);

#endif
