#include "lutc/cli/output.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "analysis/plot/gnuplot.h"
#include "lutlib/base/file.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/text.h"

const struct option_spec json_options[] = {
    {"json", 0, NULL, "report as JSON"},
    {0},
};

const struct option_spec plot_options[] = {
    {"plot", 0, "FILE", "also draw a plot: .svg, .png, .pdf or .txt"},
    {0},
};

/* The options that name something to write, in every command that has them. */
static const char *const output_options[] = {"output",       "html",  "plot",
                                             "save-picture", "trace", "vcd"};

enum status output_announce(const struct args *args, struct diags *diags)
{
    for (size_t i = 0; i < COUNT_OF(output_options); i++) {
        const char *path = args_text(args, output_options[i]);
        if (path && file_guard_announce(path, diags) != STATUS_OK)
            return STATUS_USAGE;
    }
    return STATUS_OK;
}

const char *output_path(const struct args *args)
{
    return args_flag(args, "output") ? args_text(args, "output") : "-";
}

bool output_is_stdout(const struct args *args, const char *option)
{
    return args_flag(args, option) && text_equal(args_text(args, option), "-");
}

bool output_stdout_is_taken(const struct args *args)
{
    return output_is_stdout(args, "output") || output_is_stdout(args, "plot") ||
           output_is_stdout(args, "html");
}

enum status output_check_stdout(const struct args *args, struct diags *diags)
{
    const char *taker = args_flag(args, "json") ? "json" : NULL;
    for (size_t i = 0; i < COUNT_OF(output_options); i++) {
        if (!output_is_stdout(args, output_options[i]))
            continue;
        if (taker)
            return diag_fail(diags, STATUS_USAGE, NOWHERE,
                             "--%s and --%s both write to standard output" REMEDY
                             "give --%s a file",
                             taker, output_options[i], output_options[i]);
        taker = output_options[i];
    }
    enum plot_format format;
    return plot_format_for(args_text(args, "plot"), &format, diags);
}

bool output_is_styled(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return !(no_colour && *no_colour) && !(terminal && text_equal(terminal, "dumb")) &&
           isatty(fileno(stream));
}

int output_width(void)
{
    struct winsize size = {0};
    const bool known = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
    return known ? size.ws_col : 100;
}

/* The waveforms of one file may each give the same note on it. */
static bool repeats_note(const struct diags *diags, const struct diag *note)
{
    for (const struct diag *earlier = diags->items;
         note->severity == SEVERITY_NOTE && earlier < note; earlier++)
        if (earlier->place.line == note->place.line &&
            text_equal(earlier->message, note->message) && earlier->place.file &&
            note->place.file && text_equal(earlier->place.file, note->place.file))
            return true;
    return false;
}

void output_diags(struct diags *diags)
{
    if (diags->count == 0)
        return;
    struct buffer text = {0};
    const bool colour = output_is_styled(stderr);
    for (size_t i = 0; i < diags->count; i++)
        if (!repeats_note(diags, &diags->items[i]))
            diag_format(&diags->items[i], colour, &text);
    if (diags->dropped)
        buffer_printf(&text, "lutc: note: %zu more finding%s not shown; fix these first\n",
                      diags->dropped, diags->dropped == 1 ? " is" : "s are");
    fflush(stdout); /* so that the two streams stay in order in one log */
    fputs(buffer_text(&text), stderr);
    buffer_free(&text);
    diags_free(diags);
}

void output_text(struct buffer *text)
{
    fwrite(buffer_text(text), 1, text->size, stdout);
    buffer_free(text);
}

void output_json(json_t *value, const struct diags *findings)
{
    if (findings)
        json_object_set_new(value, "findings", json_findings(findings));
    struct buffer text = {0};
    json_write(value, false, &text);
    output_text(&text);
    json_decref(value);
}

enum status output_write(const char *path, const void *data, size_t size, struct diags *diags)
{
    if (!text_equal(path, "-"))
        return file_replace(path, data, size, diags);
    if (size > 0)
        fwrite(data, 1, size, stdout); /* main() checks the stream before it exits */
    return STATUS_OK;
}

void output_report(const struct args *args, json_t *json, struct buffer *text,
                   const struct diags *findings)
{
    if (args_flag(args, "json"))
        output_json(json_incref(json), findings);
    else if (!output_stdout_is_taken(args))
        output_text(text);
    json_decref(json);
    buffer_free(text);
}

enum status output_file(const char *path, struct buffer *contents, enum status status,
                        struct diags *diags)
{
    if (status == STATUS_OK)
        status = output_write(path, contents->data, contents->size, diags);
    buffer_free(contents);
    return status;
}

enum status output_plot(const struct args *args, struct buffer *script, int width, int height,
                        struct diags *diags)
{
    const char *path = args_text(args, "plot");
    struct buffer picture = {0};
    enum plot_format format;
    enum status status = plot_format_for(path, &format, diags);
    if (status == STATUS_OK)
        status =
            gnuplot_run(plot_page_of(format, width, height), buffer_text(script), &picture, diags);
    buffer_free(script);
    return output_file(path, &picture, status, diags);
}
