/* The parts that all HTML reports share. */
#include "lutlib/html/html.h"

#include <string.h>

#include "lutlib/base/embedded.h"
#include "lutlib/base/text.h"
#include "lutlib/base/xml_writer.h"

#define SHORT_BYTES 12 /* a cell that is never broken across lines */

const char *html_tone_class(enum tone tone)
{
    static const char *const names[] = {"plain", "good", "warn", "bad"};
    return names[tone];
}

void html_text(struct buffer *out, const char *text)
{
    struct buffer printable = {0};
    text_printable(&printable, text);
    xml_escape(out, buffer_text(&printable));
    buffer_free(&printable);
}

void html_element(struct buffer *out, const char *tag, const char *class_name, const char *format,
                  ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    if (class_name)
        buffer_printf(out, "<%s class=\"%s\">", tag, class_name);
    else
        buffer_printf(out, "<%s>", tag);
    html_text(out, buffer_text(&text));
    buffer_printf(out, "</%s>", tag);
    buffer_free(&text);
}

void html_begin(struct buffer *out, const char *title, const char *subtitle)
{
    buffer_puts(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                     "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                     "<meta http-equiv=\"Content-Security-Policy\" "
                     "content=\"default-src 'none'; style-src 'unsafe-inline'\">\n");
    html_element(out, "title", NULL, "%s", title);
    buffer_printf(out, "\n<style>\n%s</style>\n</head>\n<body>\n<header>",
                  embedded_find(embedded_assets, "page.css")->text);
    html_element(out, "h1", NULL, "%s", title);
    if (subtitle)
        html_element(out, "p", "muted", "%s", subtitle);
    buffer_puts(out, "</header>\n<main>\n");
}

void html_end(struct buffer *out)
{
    buffer_puts(out,
                "</main>\n<footer>Made by lutc " LUTC_VERSION ".</footer>\n</body>\n</html>\n");
}

void html_verdict_begin(struct buffer *out, enum tone tone, const char *headline)
{
    buffer_printf(out, "<section class=\"verdict %s\">", html_tone_class(tone));
    html_element(out, "h2", NULL, "%s", headline);
    buffer_putc(out, '\n');
}

void html_verdict_end(struct buffer *out)
{
    buffer_puts(out, "</section>\n");
}

static void write_heading(struct buffer *out, const struct grid *grid)
{
    buffer_puts(out, "<div class=\"scroll\"><table>");
    if (grid->has_titles) {
        buffer_puts(out, "\n<thead><tr>");
        for (const struct grid_column *column = grid->columns;
             column < grid->columns + grid->column_count; column++)
            if (!column->is_hidden)
                html_element(out, "th", column->is_number ? "number" : NULL, "%s", column->title);
        buffer_puts(out, "</tr></thead>\n");
    }
    buffer_puts(out, "<tbody>\n");
}

void html_table_begin(struct buffer *out, const char *titles)
{
    struct grid grid = {0};
    grid_columns(&grid, "%s", titles);
    write_heading(out, &grid);
    grid_free(&grid);
}

void html_table_end(struct buffer *out)
{
    buffer_puts(out, "</tbody></table></div>\n");
}

static void write_cell(struct buffer *out, struct grid *grid, size_t index)
{
    static const char *const marks[] = {
        [MARK_NONE] = "",     [MARK_MUTED] = "muted", [MARK_CHANGED] = "changed",
        [MARK_GOOD] = "good", [MARK_BAD] = "bad",     [MARK_HIGH] = "high",
        [MARK_LOW] = "low"};
    const struct grid_cell *cell = &grid->cells[index];
    const size_t column = index % grid->column_count;
    const char *layout = grid->columns[column].is_number     ? "number "
                         : strlen(cell->text) <= SHORT_BYTES ? "short "
                                                             : "";
    const char *classes = arena_printf(&grid->arena, "%s%s", layout, marks[cell->mark]);
    if (!grid->has_titles)
        html_element(out, column == 0 ? "th" : "td", NULL, "%s", cell->text);
    else if (!grid->columns[column].is_hidden)
        html_element(out, "td", *classes ? classes : NULL, "%s", cell->text);
}

void html_grid(struct buffer *out, struct grid *grid)
{
    if (grid->cell_count > 0)
        write_heading(out, grid);
    for (size_t row = 0; row < grid->cell_count; row += grid->column_count) {
        const bool goes_on =
            grid->has_titles && !grid->columns->is_optional && !*grid->cells[row].text;
        buffer_puts(out, goes_on ? "<tr class=\"within\">" : "<tr>");
        for (size_t i = 0; i < grid->column_count; i++)
            write_cell(out, grid, row + i);
        buffer_puts(out, "</tr>\n");
    }
    if (grid->cell_count > 0)
        html_table_end(out);
    grid_free(grid);
}

void html_findings(struct buffer *out, const struct diags *findings)
{
    static const enum tone tones[] = {
        [SEVERITY_NOTE] = TONE_PLAIN, [SEVERITY_WARNING] = TONE_WARN, [SEVERITY_ERROR] = TONE_BAD};
    if (findings->count == 0)
        return;
    buffer_puts(out, "<ul class=\"findings\">\n");
    for (size_t i = 0; i < findings->count; i++) {
        struct buffer line = {0};
        diag_format(&findings->items[i], false, &line);
        html_element(out, "li", html_tone_class(tones[findings->items[i].severity]), "%s",
                     text_trim(line.data));
        buffer_putc(out, '\n');
        buffer_free(&line);
    }
    if (findings->dropped)
        html_element(out, "li", "muted", "and %zu more", findings->dropped);
    buffer_puts(out, "</ul>\n");
}

void html_figure(struct buffer *out, const char *svg, const char *description)
{
    buffer_puts(out, "<figure class=\"scroll\" role=\"img\" aria-label=\"");
    html_text(out, description);
    buffer_puts(out, "\">\n");
    /* A browser would show gnuplot's own names for the parts as tooltips. */
    for (const char *at = strstr(svg, "<svg"); at;) {
        const char *title = strstr(at, "<title>");
        const char *end = title ? strstr(title, "</title>") : NULL;
        buffer_append(out, at, end ? (size_t)(title - at) : strlen(at));
        at = end ? end + strlen("</title>") : NULL;
    }
    buffer_puts(out, "</figure>\n");
}
