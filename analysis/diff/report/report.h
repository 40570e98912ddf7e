/* A diff written out: the verdict, then the consequences, then the edits. */
#ifndef ANALYSIS_DIFF_REPORT_REPORT_H
#define ANALYSIS_DIFF_REPORT_REPORT_H

#include "analysis/diff/diff.h"
#include "analysis/explain/tables.h"
#include "lutlib/base/json_writer.h"

struct report_options {
    bool bytes; /* list the bytes that differ */
    bool colour;
};

void diff_text(const struct diff *diff, struct report_options options, struct buffer *out);
json_t *diff_json(const struct diff *diff, struct report_options options);

/* The diffs of a file's several waveforms, each under its name. There is at least one. */
void diffs_text(const struct diff *diffs, size_t count, struct report_options options,
                struct buffer *out);
json_t *diffs_json(const struct diff *diffs, size_t count, struct report_options options);
/* The exit code: STATUS_NO where any differs, and STATUS_USAGE where any is open. */
enum status diffs_status(const struct diff *diffs, size_t count);
/* A line for each, with its verdict. */
void diffs_overview(const struct diff *diffs, size_t count, struct buffer *out);
const char *diff_symbol(const struct diff *diff);
/* Whether a report has more to say of it than that line. */
bool diff_has_details(const struct diff *diff, bool with_bytes);

/* The lines under the verdict, each ending in a newline: one for each mode, and the notes. */
void diff_overview(const struct diff *diff, struct buffer *out);
/* Whether a report has more to say of the mode than its line in the overview. */
bool mode_has_details(const struct mode_change *change, bool with_bytes);

/* Up to this many changed bands of a mode get a table each; more get a line each. */
#define DETAILED_BANDS 2

/* The figures, voltages, rules and edits that changed, for text and for a page. */
void write_mode_tables(const struct diff *diff, const struct mode_change *change,
                       table_writer *write, struct buffer *out);
/* It may leave the table empty. */
void tabulate_bytes(const struct mode_change *change, struct grid *table);

/* "mode full", and which of its bands changed. */
void write_mode_heading(const struct mode_change *change, struct buffer *out);

/* verdict.c: the answer in a few words, which a reviewer reads first. */
enum verdict {
    VERDICT_SAME,
    VERDICT_CHANGED,
    VERDICT_WORSE, /* the balance is lost, a rule is newly broken, or a waveform is gone */
};

/* Appends such as "different: DC balance is lost". */
enum verdict diff_verdict(const struct diff *diff, struct buffer *out);
/* Appends such as "different: of 3 waveforms, 1 changed, 2 the same". */
enum verdict diffs_verdict(const struct diff *diffs, size_t count, struct buffer *out);
/* Appends such as "1940 -> 2220 ms; DC balance lost (imbalance 0.15 -> 1.35 V s)", for a mode
 * that differs. Of several bands it gives the worst. */
void mode_consequences(const struct mode_change *change, struct buffer *out);

/* Of those that differ and that both sides have, the one that loses most balance, or else changes
 * most in duration. NULL where there is none. */
const struct band_change *most_telling_band(const struct mode_change *change);

/* Whether two figures would be printed differently. */
bool figure_changed(double before, double after, const char *unit);
/* Of a figure that both sides have: "1940 -> 2220 ms", or "1940 ms" where it stayed, with the
 * condition of each side. */
struct words words_change(const struct band_change *band, unsigned figure);

#endif
