/* Places are written as X(pixels) and Y(pixels), which the finished script defines first. */
#include "analysis/plot/figure/canvas.h"

#include <string.h>

#include "lutlib/base/embedded.h"
#include "lutlib/base/text.h"

#define CHARACTER_WIDTH_EM 0.6
#define WIDE_CHARACTER_BYTES 3
#define ELLIPSIS "..."

static const struct {
    const char *face;
    double size;
    const char *colour;
} letterings[] = {
    [LETTERING_TITLE] = {" Bold", 15, "ink"}, [LETTERING_STRONG] = {" Bold", 12, "ink"},
    [LETTERING_PLAIN] = {"", 12, "ink"},      [LETTERING_SMALL] = {"", 11, "ink"},
    [LETTERING_REMARK] = {"", 11, "muted"},   [LETTERING_TINY] = {"", 8, "ink"},
};

void canvas_label(struct canvas *canvas, double x, double y, enum anchor anchor,
                  enum lettering lettering, const char *text)
{
    static const char *const anchors[] = {"left", "center", "right"};
    buffer_puts(&canvas->script, "set label ");
    gnuplot_quote(&canvas->script, text);
    buffer_printf(
        &canvas->script,
        " at screen X(%g), screen Y(%g) %s front font 'sans-serif%s,%g' textcolor rgb %s\n", x, y,
        anchors[anchor], letterings[lettering].face, letterings[lettering].size,
        letterings[lettering].colour);
}

void canvas_line(struct canvas *canvas, struct box box, const char *style)
{
    buffer_printf(
        &canvas->script,
        "set arrow from screen X(%g), screen Y(%g) to screen X(%g), screen Y(%g) nohead %s\n",
        box.left, box.top, box.right, box.bottom, style);
}

void canvas_rule(struct canvas *canvas, double left, double right, double y, char character)
{
    const size_t count = (size_t)(right / COLUMN_PIXELS) - (size_t)(left / COLUMN_PIXELS) + 1;
    char *text = arena_new(&canvas->arena, count + 1, 1);
    memset(text, character, count);
    canvas_label(canvas, left, y, ANCHOR_LEFT, LETTERING_PLAIN, text);
}

static double character_width(const struct canvas *canvas, enum lettering lettering, size_t bytes)
{
    const double width =
        canvas->is_text ? COLUMN_PIXELS : letterings[lettering].size * CHARACTER_WIDTH_EM;
    return bytes >= WIDE_CHARACTER_BYTES ? 2 * width : width;
}

/* Measures characters until they pass `room`, and gives the bytes of those that fit. */
static size_t measure(const struct canvas *canvas, enum lettering lettering, const char *text,
                      double room, double *width)
{
    const size_t size = strlen(text);
    size_t at = 0;
    for (*width = 0; at < size;) {
        const size_t bytes = text_character_size(text + at, size - at);
        *width += character_width(canvas, lettering, bytes);
        if (*width > room)
            break;
        at += bytes ? bytes : 1;
    }
    return at;
}

double canvas_text_width(const struct canvas *canvas, enum lettering lettering, const char *text)
{
    double width = 0;
    measure(canvas, lettering, text, canvas->width, &width);
    return width;
}

const char *canvas_fit(struct canvas *canvas, enum lettering lettering, const char *text,
                       double width)
{
    double used = 0;
    if (text[measure(canvas, lettering, text, width, &used)] == '\0')
        return arena_copy_text(&canvas->arena, text);
    const double room = width - canvas_text_width(canvas, lettering, ELLIPSIS);
    return arena_printf(&canvas->arena, "%.*s" ELLIPSIS,
                        (int)measure(canvas, lettering, text, room, &used), text);
}

unsigned canvas_begin_data(struct canvas *canvas)
{
    buffer_printf(&canvas->script, "$block%u << END\n", ++canvas->blocks);
    return canvas->blocks;
}

void canvas_end_data(struct canvas *canvas)
{
    buffer_puts(&canvas->script, "END\n");
}

void canvas_begin_panel(struct canvas *canvas, struct box box)
{
    if (canvas->is_text) /* in whole characters, which gnuplot cannot round another way */
        buffer_printf(&canvas->script, "set margins %d, width - 1 - %d, height - 1 - %d, %d\n",
                      (int)(box.left / COLUMN_PIXELS), (int)(box.right / COLUMN_PIXELS),
                      (int)(box.bottom / LINE_PIXELS), (int)(box.top / LINE_PIXELS));
    else
        buffer_printf(&canvas->script,
                      "set margins at screen X(%g), at screen X(%g), "
                      "at screen Y(%g), at screen Y(%g)\n",
                      box.left, box.right, box.bottom, box.top);
}

void canvas_end_panel(struct canvas *canvas)
{
    buffer_puts(&canvas->script, "\nunset label; unset arrow; unset object; unset key\n");
}

enum status canvas_finish(struct canvas *canvas, enum plot_format format, struct buffer *picture,
                          struct diags *diags)
{
    const struct plot_page page = plot_page_of(format, (int)canvas->width, (int)canvas->y);
    struct buffer script = {0};
    buffer_printf(&script, "width = %d; height = %d; column = %d; line = %d\n%s", page.width,
                  page.height, canvas->is_text ? COLUMN_PIXELS : 1,
                  canvas->is_text ? LINE_PIXELS : 1,
                  embedded_find(embedded_assets, "canvas.gp")->text);
    buffer_puts(&script, buffer_text(&canvas->script));
    const enum status status = gnuplot_run(page, script.data, picture, diags);
    buffer_free(&script);
    buffer_free(&canvas->script);
    arena_free(&canvas->arena);
    return status;
}
