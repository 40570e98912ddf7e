/* The tables of a diff, for text and for a page. Each fills a table that starts as {0}, and may
 * leave it without cells. */
#ifndef ANALYSIS_DIFF_REPORT_TABLES_H
#define ANALYSIS_DIFF_REPORT_TABLES_H

#include "analysis/diff/diff.h"
#include "lutlib/base/grid.h"

/* Up to this many changed bands of a mode get a table each; more get a line each. */
#define DETAILED_BANDS 2

/* Duration, imbalance and impulses, before and after. */
void tabulate_figures(const struct diff *diff, const struct band_change *change,
                      struct grid *table);
/* The same in a line for each band that differs. */
void tabulate_changed_bands(const struct mode_change *change, struct grid *table);
void tabulate_rule_changes(const struct mode_change *change, struct grid *table);
void tabulate_voltages(const struct mode_change *change, struct grid *table);
/* All but the voltages. */
void tabulate_edits(const struct mode_change *change, struct grid *table);
void tabulate_bytes(const struct mode_change *change, struct grid *table);

/* "mode full", and which of its bands changed. */
void write_mode_heading(const struct mode_change *change, struct buffer *out);

#endif
