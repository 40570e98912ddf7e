#include "lutlib/base/grid.h"

#include <string.h>

#include "lutlib/base/text.h"

void grid_cell(struct grid *grid, const char *format, ...)
{
    struct buffer raw = {0};
    struct buffer printable = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&raw, format, arguments);
    va_end(arguments);
    text_printable(&printable, buffer_text(&raw));
    const char *cell = arena_copy_text(&grid->arena, buffer_text(&printable));
    *ARENA_PUSH(&grid->arena, grid->cells, grid->cell_count) = cell;
    buffer_free(&raw);
    buffer_free(&printable);
}

void grid_end_row(struct grid *grid)
{
    *ARENA_PUSH(&grid->arena, grid->cells, grid->cell_count) = NULL;
}

void grid_heading(struct grid *grid, const char *titles)
{
    for (const char *at = titles; *at;) {
        const size_t length = strcspn(at, "|");
        grid_cell(grid, "%.*s", (int)length, at);
        at += length + (at[length] == '|');
    }
    grid_end_row(grid);
}

/* Characters from U+3000 to U+DFFF, Chinese among them, take two columns. */
static int width_of(const char *text)
{
    int width = 0;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        width += ((*at & 0xC0) != 0x80) + (*at >= 0xE3 && *at <= 0xED);
    return width;
}

void grid_finish(struct grid *grid, struct buffer *out)
{
    int widths[GRID_MAX_COLUMNS] = {0};
    for (size_t i = 0, column = 0; i < grid->cell_count; i++) {
        const char *cell = grid->cells[i];
        if (cell && column < GRID_MAX_COLUMNS && width_of(cell) > widths[column])
            widths[column] = width_of(cell);
        column = cell ? column + 1 : 0;
    }
    int owed = grid->indent; /* spaces are written only when text follows them */
    for (size_t i = 0, column = 0; i < grid->cell_count; i++, column++) {
        const char *cell = grid->cells[i];
        if (!cell) {
            buffer_putc(out, '\n');
            owed = grid->indent;
            column = (size_t)-1;
            continue;
        }
        const int gap = column < GRID_MAX_COLUMNS ? widths[column] - width_of(cell) : 0;
        const bool right =
            grid->align && column < strlen(grid->align) && grid->align[column] == 'r';
        owed += right ? gap : 0;
        if (*cell) {
            for (; owed > 0; owed--)
                buffer_putc(out, ' ');
            buffer_puts(out, cell);
        }
        owed += (right ? 0 : gap) + 2;
    }
    arena_free(&grid->arena);
    grid->cells = NULL;
    grid->cell_count = 0;
}
