/* Tables of text for a terminal, with their columns lined up. */
#ifndef LUTLIB_BASE_GRID_H
#define LUTLIB_BASE_GRID_H

#include "lutlib/base/buffer.h"

#define GRID_MAX_COLUMNS 24

/* Starts as {0}, or with the first two members set. */
struct grid {
    const char *align; /* a letter a column: 'r' for right, anything else for left */
    int indent;
    const char **cells; /* NULL ends a row */
    size_t cell_count;
    struct arena arena;
};

/* Control characters in the text are spelt out, so that a user's name cannot break the table. */
PRINTF_LIKE(2) void grid_cell(struct grid *grid, const char *format, ...);
void grid_end_row(struct grid *grid);
/* A whole row from one string, with '|' between the cells. */
void grid_heading(struct grid *grid, const char *titles);
/* Appends the table, and frees its cells. */
void grid_finish(struct grid *grid, struct buffer *out);

#endif
