/* The frame of every HTML report: one file, with no script and nothing to fetch.
 *
 * Each function only appends, so a long page can be written out and truncated as it grows.
 * page.css styles plain h2, h3, p, ul, pre and table, and these classes:
 *   td, th:  number (right-aligned), changed, good, bad, warn
 *   any:     muted */
#ifndef LUTLIB_HTML_HTML_H
#define LUTLIB_HTML_HTML_H

#include "lutlib/base/diag.h"
#include "lutlib/base/grid.h"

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

/* Appends the grid, unless it has no cells, and frees it. It scrolls by itself on a narrow screen.
 */
void html_grid(struct buffer *out, struct grid *grid);
/* The frame of such a table, for rows that stream or hold markup. Append <tr> elements between the
 * two. `titles` is as for grid_columns(). */
void html_table_begin(struct buffer *out, const char *titles);
void html_table_end(struct buffer *out);

/* A list of findings; nothing where there are none. */
void html_findings(struct buffer *out, const struct diags *findings);
/* An SVG from gnuplot_run(), in line. */
void html_figure(struct buffer *out, const char *svg, const char *description);

#endif
