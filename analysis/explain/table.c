/* Tables, and their form as text. */
#include "analysis/explain/table.h"

#include <string.h>

#include "lutlib/base/grid.h"

void table_add_columns(struct table *table, const char *titles)
{
    for (const char *at = titles; at;) {
        struct table_column *column =
            ARENA_PUSH(&table->arena, table->columns, table->column_count);
        column->is_optional = *at == '?';
        at += column->is_optional;
        column->is_number = *at == '>';
        at += column->is_number;
        const size_t length = strcspn(at, "|");
        column->title = arena_copy(&table->arena, at, length);
        at = at[length] ? at + length + 1 : NULL;
    }
}

void table_add(struct table *table, enum mark mark, const char *text)
{
    const struct table_cell cell = {arena_copy_text(&table->arena, text), mark};
    *ARENA_PUSH(&table->arena, table->cells, table->cell_count) = cell;
}

bool table_shows_column(const struct table *table, size_t column)
{
    bool shown = !table->columns[column].is_optional;
    for (size_t i = column; !shown && i < table->cell_count; i += table->column_count)
        shown = *table->cells[i].text != '\0';
    return shown;
}

void table_free(struct table *table)
{
    arena_free(&table->arena);
    *table = (struct table){0};
}

void table_finish_text(struct table *table, int indent, struct buffer *out)
{
    struct buffer align = {0};
    size_t *shown = arena_new(&table->arena, table->column_count, sizeof *shown);
    for (size_t column = 0; column < table->column_count && table->cell_count > 0; column++) {
        if (table_shows_column(table, column)) {
            shown[align.size] = column;
            buffer_putc(&align, table->columns[column].is_number ? 'r' : 'l');
        }
    }
    struct grid grid = {.align = buffer_text(&align), .indent = indent};
    for (size_t i = 0; i < align.size; i++)
        grid_cell(&grid, "%s", table->columns[shown[i]].title);
    for (size_t start = 0; start < table->cell_count; start += table->column_count) {
        grid_end_row(&grid);
        for (size_t i = 0; i < align.size; i++)
            grid_cell(&grid, "%s", table->cells[start + shown[i]].text);
    }
    if (table->cell_count > 0)
        grid_end_row(&grid);
    grid_finish(&grid, out);
    buffer_free(&align);
    table_free(table);
}
