/* Drawing through gnuplot: a script goes in on a pipe, and the picture comes back in a buffer.
 *
 * A script holds its own data (`$name << END`), and sets no terminal and no output. It runs after
 * style.gp, which names the colours and line styles that all of lutc's figures share. */
#ifndef ANALYSIS_PLOT_GNUPLOT_H
#define ANALYSIS_PLOT_GNUPLOT_H

#include "lutlib/base/diag.h"

enum plot_format {
    PLOT_TEXT,
    PLOT_SVG,
    PLOT_PNG,
    PLOT_PDF,
    PLOT_FORMAT_COUNT,
};

struct plot_page {
    enum plot_format format;
    /* CSS pixels, in which text is 12 high (a PNG has twice as many); for text, characters. */
    int width;
    int height;
};

/* "txt", "svg", "png" or "pdf", in any case. */
bool plot_format_parse(const char *name, enum plot_format *format);
/* By the ending of a file's name; NULL and "-" are text. Ask before doing long work. */
enum status plot_format_for(const char *path, enum plot_format *format, struct diags *diags);
/* A page of that many pixels, or the nearest in characters. */
struct plot_page plot_page_of(enum plot_format format, int width_pixels, int height_pixels);

/* Appends a gnuplot string that draws exactly `text`, on one line. It suits titles, labels and
 * key entries; gnuplot reads the name of a tic as a format, so users' text must not go there. */
void gnuplot_quote(struct buffer *script, const char *text);
/* Appends one line of a data block. A figure that is not finite leaves a gap in its curve. */
void gnuplot_row(struct buffer *script, const double *values, size_t count);

/* Appends the whole picture; or nothing, with STATUS_USAGE, where gnuplot is missing or fails. */
enum status gnuplot_run(struct plot_page page, const char *script, struct buffer *picture,
                        struct diags *diags);

#endif
