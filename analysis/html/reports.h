/* The pages of `show` and `diff`. Each fails only where gnuplot does. */
#ifndef ANALYSIS_HTML_REPORTS_H
#define ANALYSIS_HTML_REPORTS_H

#include "analysis/diff/diff.h"
#include "lutlib/import/import.h"

/* Further bands get their tables only, so that a page stays small enough to attach. */
#define PAGE_MAX_PLOTS 48

/* The findings that `diags` holds are shown on top. */
enum status html_show(const struct waveform *waveform, double dc_tolerance_vs, struct buffer *out,
                      struct diags *diags);
enum status html_diff(const struct diff *diff, struct buffer *out, struct diags *diags);

/* The same for the several waveforms of a file; see show_file_text() and diffs_text(). */
enum status html_show_file(const char *name, const struct import_file *file, double dc_tolerance_vs,
                           struct buffer *out, struct diags *diags);
enum status html_diffs(const struct diff *diffs, size_t count, struct buffer *out,
                       struct diags *diags);

#endif
