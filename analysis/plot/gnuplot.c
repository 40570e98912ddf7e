/* The terminals, the quoting, and what to say when gnuplot lets us down. */
#include "analysis/plot/gnuplot.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "analysis/plot/process.h"
#include "lutlib/base/embedded.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

#define PATIENCE_S 120
#define MAX_PICTURE_BYTES (256 * MEBIBYTE)
#define PIXELS_PER_COLUMN 9
#define PIXELS_PER_LINE 18
#define TRAILER_BYTES 16

/* The scales give text and lines the same size against the page on every terminal. Enhanced
 * text is off, since it would take _ ^ { } & @ in a name for markup. */
static const struct terminal {
    const char *ending;
    const char *name;
    const char *options;
    double units_per_pixel;
    const char *trailer; /* near the end of a whole picture */
} terminals[PLOT_FORMAT_COUNT] = {
    [PLOT_TEXT] = {"txt", "dumb", "feed", 1, "\n"},
    [PLOT_SVG] = {"svg", "svg", "dynamic font 'sans-serif,12' background 'white'", 1, "</svg>"},
    [PLOT_PNG] =
        {"png", "pngcairo",
         "font 'sans,12' fontscale 1.5 linewidth 2 dashlength 2.2 pointscale 2 background 'white'",
         2, "IEND"},
    [PLOT_PDF] = {"pdf", "pdfcairo",
                  "font 'sans,12' fontscale 0.5625 linewidth 1.5 dashlength 2.2 background 'white'",
                  1.0 / 96, "%%EOF"},
};

bool plot_format_parse(const char *name, enum plot_format *format)
{
    for (enum plot_format each = 0; each < PLOT_FORMAT_COUNT; each++) {
        if (text_equal_fold(name, terminals[each].ending)) {
            *format = each;
            return true;
        }
    }
    return false;
}

enum status plot_format_for(const char *path, enum plot_format *format, struct diags *diags)
{
    *format = PLOT_TEXT;
    if (!path || text_equal(path, "-"))
        return STATUS_OK;
    const char *dot = strrchr(path, '.');
    if (dot && plot_format_parse(dot + 1, format))
        return STATUS_OK;
    return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                     "the name does not give a plot format" REMEDY
                     "end it in .svg, .png, .pdf or .txt");
}

struct plot_page plot_page_of(enum plot_format format, int width_pixels, int height_pixels)
{
    if (format == PLOT_TEXT)
        return (struct plot_page){format, width_pixels / PIXELS_PER_COLUMN,
                                  height_pixels / PIXELS_PER_LINE};
    return (struct plot_page){format, width_pixels, height_pixels};
}

void gnuplot_quote(struct buffer *script, const char *text)
{
    struct buffer printable = {0};
    text_printable(&printable, text);
    buffer_putc(script, '"');
    for (const char *at = buffer_text(&printable); *at; at++) {
        if (*at == '`' || *at == '@') /* a shell command; a macro */
            buffer_printf(script, "\\%o", (unsigned)*at);
        else if (*at == '"' || *at == '\\')
            buffer_printf(script, "\\%c", *at);
        else if (text_starts_fold(at, "&#") || text_starts_fold(at, "]]>"))
            buffer_printf(script, "%c\u2060", *at); /* or the SVG would take them for markup */
        else
            buffer_putc(script, *at);
    }
    buffer_putc(script, '"');
    buffer_free(&printable);
}

void gnuplot_row(struct buffer *script, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (isfinite(values[i]))
            buffer_printf(script, "%.12g", values[i]);
        else
            buffer_puts(script, "NaN");
        buffer_putc(script, i + 1 < count ? ' ' : '\n');
    }
}

static void write_input(struct plot_page page, const char *script, struct buffer *input)
{
    const struct terminal *terminal = &terminals[page.format];
    buffer_printf(input, "set terminal %s size %g,%g noenhanced %s\nis_text = %d\n", terminal->name,
                  page.width * terminal->units_per_pixel, page.height * terminal->units_per_pixel,
                  terminal->options, page.format == PLOT_TEXT);
    buffer_puts(input, embedded_find(embedded_assets, "style.gp")->text);
    buffer_puts(input, script);
    buffer_puts(input, "\nunset multiplot\nunset output\n");
}

/* Ours, without the user's gnuplot settings and locale. The caller frees the list. */
static char **plain_environment(char *locale)
{
    size_t count = 0;
    while (environ[count])
        count++;
    char **plain = memory_new(count + 2, sizeof *plain);
    size_t kept = 0;
    plain[kept++] = locale;
    for (size_t i = 0; i < count; i++)
        if (!text_starts_fold(environ[i], "GNUTERM=") && !text_starts_fold(environ[i], "LC_ALL="))
            plain[kept++] = environ[i];
    return plain;
}

static bool is_whole(const struct buffer *picture, const char *trailer)
{
    const size_t size = picture->size < TRAILER_BYTES ? picture->size : TRAILER_BYTES;
    return memmem(buffer_text(picture) + picture->size - size, size, trailer, strlen(trailer));
}

/* gnuplot echoes the command first, and gives its reason last. */
static const char *last_words(struct buffer *errors)
{
    if (errors->size == 0)
        return "";
    const char *text = text_trim(errors->data);
    const char *line = strrchr(text, '\n');
    return text_skip_space(line ? line : text);
}

static enum status judge(struct process *process, const char *trailer, struct diags *diags)
{
    struct buffer fault = {0};
    if (process->stopped)
        buffer_puts(&fault, "did not finish, and was stopped");
    else if (WIFSIGNALED(process->wait_status))
        buffer_printf(&fault, "was killed by signal %d", WTERMSIG(process->wait_status));
    else if (WEXITSTATUS(process->wait_status) != 0)
        buffer_printf(&fault, "failed with exit code %d", WEXITSTATUS(process->wait_status));
    else if (!is_whole(&process->output, trailer))
        buffer_puts(&fault, "ended without a complete picture");
    else
        return STATUS_OK;
    const char *reason = last_words(&process->errors);
    if (*reason)
        buffer_printf(&fault, " (%.200s)", reason);
    diag_error(diags, NOWHERE,
               "gnuplot %s" REMEDY
               "check that it is version 5.4 or later, with the cairo terminals",
               buffer_text(&fault));
    buffer_free(&fault);
    return STATUS_USAGE;
}

/* Without form feeds, spaces at the ends of lines, and empty lines at either end. */
static void append_tidy_text(struct buffer *picture, const char *text)
{
    size_t newlines = 0;
    size_t spaces = 0;
    for (bool begun = false; *text; text++) {
        if (*text == '\n') {
            newlines += begun;
            spaces = 0;
        } else if (*text == ' ') {
            spaces++;
        } else if (*text != '\f') {
            for (; newlines > 0; newlines--)
                buffer_putc(picture, '\n');
            buffer_printf(picture, "%*s%c", (int)spaces, "", *text);
            spaces = 0;
            begun = true;
        }
    }
    buffer_putc(picture, '\n');
}

enum status gnuplot_run(struct plot_page page, const char *script, struct buffer *picture,
                        struct diags *diags)
{
    char program[] = "gnuplot";
    char no_start_up_files[] = "--default-settings";
    char locale[] = "LC_ALL=C.UTF-8";
    char *const arguments[] = {program, no_start_up_files, NULL};
    char **environment = plain_environment(locale);
    struct buffer input = {0};
    write_input(page, script, &input);
    struct process process = {.arguments = arguments,
                              .environment = environment,
                              .input = &input,
                              .patience_ms = PATIENCE_S * 1000,
                              .max_output_bytes = MAX_PICTURE_BYTES};
    const int error = process_run(&process);
    enum status status = STATUS_USAGE;
    if (error)
        diag_error(diags, NOWHERE,
                   "cannot run gnuplot, which draws the plots: %s" REMEDY
                   "install it (on Debian: sudo apt install gnuplot-nox)",
                   error == ENOENT ? "it is not in PATH" : strerror(error));
    else
        status = judge(&process, terminals[page.format].trailer, diags);
    if (status == STATUS_OK && page.format == PLOT_TEXT)
        append_tidy_text(picture, buffer_text(&process.output));
    else if (status == STATUS_OK)
        buffer_append(picture, process.output.data, process.output.size);
    buffer_free(&process.output);
    buffer_free(&process.errors);
    buffer_free(&input);
    free(environment);
    return status;
}
