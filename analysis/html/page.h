/* The frame of every HTML report: one file, with no script and nothing to fetch.
 *
 * Each function only appends, so a long page can be written out and truncated as it grows.
 * page.css styles plain h2, h3, p, ul, pre and table, and these classes:
 *   td, th:  number (right-aligned), changed, good, bad, warn
 *   any:     muted */
#ifndef ANALYSIS_HTML_PAGE_H
#define ANALYSIS_HTML_PAGE_H

#include "lutlib/base/diag.h"

enum tone {
    TONE_PLAIN,
    TONE_GOOD,
    TONE_WARN,
    TONE_BAD,
};

/* The name of the tone's class. */
const char *html_tone_class(enum tone tone);

/* All text given to the functions below is plain text: they escape it. */
void html_begin(struct buffer *out, const char *title, const char *subtitle /* or NULL */);
void html_end(struct buffer *out);
void html_text(struct buffer *out, const char *text);
/* A whole element. `class_name` may be NULL. */
PRINTF_LIKE(4)
void html_element(struct buffer *out, const char *tag, const char *class_name, const char *format,
                  ...);

/* The box at the top that gives the answer. What is appended between the two goes inside it. */
void html_verdict_begin(struct buffer *out, enum tone tone, const char *headline);
void html_verdict_end(struct buffer *out);

/* A table that scrolls by itself on a narrow screen. `titles` has '|' between the columns, and
 * '>' before the title of a column of numbers. Append <tr> elements between the two. */
void html_table_begin(struct buffer *out, const char *titles);
void html_table_end(struct buffer *out);

/* A list of findings; nothing where there are none. */
void html_findings(struct buffer *out, const struct diags *findings);
/* An SVG from gnuplot_run(), in line. */
void html_figure(struct buffer *out, const char *svg, const char *description);

#endif
