#include "lutlib/base/grid.h"

#include <string.h>

#include "lutlib/base/text.h"

#define COLUMN_GAP 2

void grid_columns(struct grid *grid, const char *format, ...)
{
    struct buffer titles = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&titles, format, arguments);
    va_end(arguments);
    for (char *rest = arena_copy_text(&grid->arena, buffer_text(&titles)); rest;) {
        struct grid_column *column = ARENA_PUSH(&grid->arena, grid->columns, grid->column_count);
        column->is_optional = column->is_hidden = *rest == '?';
        rest += column->is_optional;
        column->is_number = *rest == '>';
        rest += column->is_number;
        column->title = strsep(&rest, "|");
        grid->has_titles |= *column->title != '\0';
    }
    buffer_free(&titles);
}

void grid_marked(struct grid *grid, enum mark mark, const char *text)
{
    if (grid->column_count == 0)
        grid_columns(grid, "|");
    grid->columns[grid->cell_count % grid->column_count].is_hidden &= *text == '\0';
    const struct grid_cell cell = {arena_copy_text(&grid->arena, text), mark};
    *ARENA_PUSH(&grid->arena, grid->cells, grid->cell_count) = cell;
}

void grid_cell(struct grid *grid, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    grid_marked(grid, MARK_NONE, buffer_text(&text));
    buffer_free(&text);
}

void grid_cells(struct grid *grid, const char *const *texts)
{
    for (; *texts; texts++)
        grid_marked(grid, MARK_NONE, *texts);
}

/* Puts the text of a place in `text`, with the titles as the first row, and gives its width.
 * Characters from U+3000 to U+DFFF, Chinese among them, take two columns. */
static int spell(const struct grid *grid, size_t place, struct buffer *text)
{
    const size_t columns = grid->column_count;
    buffer_truncate(text, 0);
    text_printable(text, place < columns ? grid->columns[place].title
                                         : grid->cells[place - columns].text);
    int width = 0;
    for (const unsigned char *at = (const unsigned char *)buffer_text(text); *at; at++)
        width += ((*at & 0xC0) != 0x80) + (*at >= 0xE3 && *at <= 0xED);
    return width;
}

void grid_finish(struct grid *grid, struct buffer *out)
{
    const size_t columns = grid->column_count;
    const size_t end = columns + grid->cell_count;
    struct buffer text = {0};
    int *widths = arena_new(&grid->arena, columns, sizeof *widths);
    for (size_t place = 0; columns > 0 && place < end; place++) {
        const int width = spell(grid, place, &text);
        if (width > widths[place % columns])
            widths[place % columns] = width;
    }
    for (size_t row = grid->has_titles ? 0 : columns; row < end; row += columns) {
        int owed = grid->indent; /* spaces are written only when text follows them */
        for (size_t i = 0; i < columns && row + i < end; i++) {
            if (grid->columns[i].is_hidden)
                continue;
            const int gap = widths[i] - spell(grid, row + i, &text);
            const int before = grid->columns[i].is_number ? gap : 0;
            for (owed += before; text.size > 0 && owed > 0; owed--)
                buffer_putc(out, ' ');
            buffer_puts(out, buffer_text(&text));
            owed += gap - before + COLUMN_GAP;
        }
        buffer_putc(out, '\n');
    }
    buffer_free(&text);
    grid_free(grid);
}

void grid_free(struct grid *grid)
{
    arena_free(&grid->arena);
    *grid = (struct grid){.indent = grid->indent};
}
