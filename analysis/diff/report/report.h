/* A diff written out: the verdict, then the consequences, then the edits. */
#ifndef ANALYSIS_DIFF_REPORT_REPORT_H
#define ANALYSIS_DIFF_REPORT_REPORT_H

#include "analysis/diff/diff.h"
#include "lutlib/base/json_writer.h"

struct report_options {
    bool bytes; /* list the bytes that differ */
    bool colour;
};

void diff_text(const struct diff *diff, struct report_options options, struct buffer *out);
json_t *diff_json(const struct diff *diff, struct report_options options);

/* The lines under the verdict, each ending in a newline: one for each mode, and the notes. */
void diff_overview(const struct diff *diff, struct buffer *out);
/* Whether a report has more to say of the mode than its line in the overview. */
bool mode_has_details(const struct mode_change *change, bool with_bytes);

#endif
