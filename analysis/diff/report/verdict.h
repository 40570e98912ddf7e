/* The answer in a few words: what a reviewer reads first. */
#ifndef ANALYSIS_DIFF_REPORT_VERDICT_H
#define ANALYSIS_DIFF_REPORT_VERDICT_H

#include "analysis/diff/diff.h"

enum verdict {
    VERDICT_SAME,
    VERDICT_CHANGED,
    VERDICT_WORSE, /* the balance is lost, a rule is newly broken, or a waveform is gone */
};

/* Appends such as "different: DC balance is lost". */
enum verdict diff_verdict(const struct diff *diff, struct buffer *out);
/* Appends such as "1940 -> 2220 ms; DC balance lost (imbalance 0.15 -> 1.35 V s)", for a mode
 * that differs. Of several bands it gives the worst. */
void mode_consequences(const struct mode_change *change, struct buffer *out);

/* Of those that differ and that both sides have, the one that loses most balance, or else changes
 * most in duration. NULL where there is none. */
const struct band_change *most_telling_band(const struct mode_change *change);

/* Whether two figures would be printed differently. */
bool figure_changed(double before, double after, const char *unit);
/* "1940 -> 2220 ms", or "1940 ms" where it stayed. */
struct words words_change(double before, double after, const char *unit);

#endif
