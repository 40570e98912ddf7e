/* A table of a report, made once and written as text or as HTML. */
#ifndef ANALYSIS_EXPLAIN_TABLE_H
#define ANALYSIS_EXPLAIN_TABLE_H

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

struct table_cell {
    const char *text;
    enum mark mark;
};

struct table_column {
    const char *title;
    bool is_number;
    bool is_optional; /* left out while all its cells are empty */
};

/* Starts as {0}. All columns are added first; the cells then fill it row by row. */
struct table {
    struct arena arena;
    struct table_column *columns;
    size_t column_count;
    struct table_cell *cells;
    size_t cell_count;
};

/* `titles` has '|' between the columns. '>' before a title marks numbers, and '?' before that an
 * optional column. */
void table_add_columns(struct table *table, const char *titles);
void table_add(struct table *table, enum mark mark, const char *text);
bool table_shows_column(const struct table *table, size_t column);
void table_free(struct table *table);
/* Appends the table, unless it has no cells, and frees it. */
void table_finish_text(struct table *table, int indent, struct buffer *out);

#endif
