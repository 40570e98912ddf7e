/* A gnuplot script laid out from the top down, in pixels, so that its height can come last. */
#ifndef ANALYSIS_PLOT_FIGURE_CANVAS_H
#define ANALYSIS_PLOT_FIGURE_CANVAS_H

#include "analysis/plot/gnuplot.h"

/* On a terminal these are a line and a character, and all places must be whole lines. */
#define LINE_PIXELS 18
#define COLUMN_PIXELS 9

struct canvas {
    struct arena arena;
    struct buffer script;
    bool is_text;
    double width;
    double y;        /* where the next part goes */
    unsigned blocks; /* data blocks so far, which are named $block1 and so on */
};

struct box {
    double left;
    double right;
    double top;
    double bottom;
};

enum lettering {
    LETTERING_TITLE,
    LETTERING_STRONG,
    LETTERING_PLAIN,
    LETTERING_SMALL,
    LETTERING_REMARK,
    LETTERING_TINY,
};

enum anchor {
    ANCHOR_LEFT,
    ANCHOR_CENTRE,
    ANCHOR_RIGHT,
};

/* Labels and lines are drawn with the next panel. `y` is the middle of the text. */
void canvas_label(struct canvas *canvas, double x, double y, enum anchor anchor,
                  enum lettering lettering, const char *text);
/* From the box's top left to its bottom right. `style` is gnuplot's. */
void canvas_line(struct canvas *canvas, struct box box, const char *style);
/* Its like on a terminal: the character, from `left` to `right`. */
void canvas_rule(struct canvas *canvas, double left, double right, double y, char character);
/* An estimate that errs on the wide side. */
double canvas_text_width(const struct canvas *canvas, enum lettering lettering, const char *text);
/* The text, or as much of its start as fits, and "...". It lives as long as the canvas. */
const char *canvas_fit(struct canvas *canvas, enum lettering lettering, const char *text,
                       double width);

/* Write gnuplot_row() to the script between the two. The first gives the block's number. */
unsigned canvas_begin_data(struct canvas *canvas);
void canvas_end_data(struct canvas *canvas);
/* Write settings and one `plot` command between the two. */
void canvas_begin_panel(struct canvas *canvas, struct box box);
void canvas_end_panel(struct canvas *canvas);

/* Draws the canvas, as high as it has grown, and frees it. */
enum status canvas_finish(struct canvas *canvas, enum plot_format format, struct buffer *picture,
                          struct diags *diags);

#endif
