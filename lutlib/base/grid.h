/* The tables of every report: made once, and written as text or, by html_grid(), on a page. */
#ifndef LUTLIB_BASE_GRID_H
#define LUTLIB_BASE_GRID_H

#include <stdbool.h>

#include "lutlib/base/buffer.h"

/* How a page sets a cell off. Text has no such means, so a mark never says what words do not. */
enum mark {
    MARK_NONE,
    MARK_MUTED,
    MARK_CHANGED,
    MARK_GOOD,
    MARK_BAD,
    MARK_HIGH,
    MARK_LOW,
};

struct grid_column {
    const char *title;
    bool is_number;
    bool is_optional;
    bool is_hidden; /* it is optional, and none of its cells has text */
};

struct grid_cell {
    const char *text;
    enum mark mark;
};

/* Starts as {0}, or with an indent. The columns are added first, and the cells then fill whole
 * rows. A grid that is given no columns has two, for names and values. */
struct grid {
    int indent;
    struct grid_column *columns;
    size_t column_count;
    bool has_titles;
    struct grid_cell *cells;
    size_t cell_count;
    struct arena arena;
};

/* Adds columns, with '|' between their titles. '>' before a title marks numbers, and '?' before
 * that an optional column. Where every title is empty, there is no heading. */
PRINTF_LIKE(2) void grid_columns(struct grid *grid, const char *format, ...);
void grid_marked(struct grid *grid, enum mark mark, const char *text);
PRINTF_LIKE(2) void grid_cell(struct grid *grid, const char *format, ...);
/* A cell for each text of a list that ends with NULL. */
void grid_cells(struct grid *grid, const char *const *texts);
#define GRID_CELLS(grid, ...) grid_cells(grid, (const char *const[]){__VA_ARGS__, NULL})
/* A name, and a value as for printf(). */
#define GRID_PAIR(grid, name, ...) (GRID_CELLS(grid, name), grid_cell(grid, __VA_ARGS__))

/* Appends the grid as text, and frees it. Control characters are spelt out, so that a user's name
 * cannot break the columns. */
void grid_finish(struct grid *grid, struct buffer *out);
/* Leaves it empty, with its indent. */
void grid_free(struct grid *grid);

#endif
