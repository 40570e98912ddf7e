#include "lutc/cli/report.h"

#include "analysis/plot/gnuplot.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

const struct option_spec plot_options[] = {
    {"plot", 0, "FILE", "draw it too: .svg, .png, .pdf or .txt"},
    {0},
};

static bool is_stdout(const char *path)
{
    return path && text_equal(path, "-");
}

bool report_stdout_is_taken(const struct args *args)
{
    return is_stdout(args_text(args, "plot")) || is_stdout(args_text(args, "output"));
}

static bool is_an_input(const struct args *args, const char *path)
{
    const char *model = args_text(args, "model");
    bool found = model && file_is_same(path, model);
    for (size_t i = 0; i < args->operand_count; i++)
        found |= file_is_same(path, args->operands[i]);
    return found;
}

enum status report_check_outputs(const struct args *args, struct diags *diags)
{
    const char *plot = args_text(args, "plot");
    const char *output = args_text(args, "output");
    const char *const paths[] = {plot, output};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (paths[i] && !is_stdout(paths[i]) && is_an_input(args, paths[i]))
            return diag_fail(diags, STATUS_USAGE, AT(paths[i], 0),
                             "this is an input, and would be overwritten; choose another name");
    if (plot && output && (text_equal(plot, output) || file_is_same(plot, output)))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--plot and --output are the same; give each a file of its own");
    if (args_flag(args, "json") && report_stdout_is_taken(args))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--json needs standard output to itself; name a file in place of '-'");
    enum plot_format format;
    return plot_format_for(plot, &format, diags);
}

enum status report_write_plot(const struct args *args, struct buffer *script, int width, int height,
                              struct diags *diags)
{
    const char *path = args_text(args, "plot");
    struct buffer picture = {0};
    enum plot_format format;
    enum status status = plot_format_for(path, &format, diags);
    if (status == STATUS_OK)
        status =
            gnuplot_run(plot_page_of(format, width, height), buffer_text(script), &picture, diags);
    if (status == STATUS_OK)
        status = output_write(path, picture.data, picture.size, diags);
    buffer_free(&picture);
    buffer_free(script);
    return status;
}

void report_output_json(json_t *report, const struct diags *diags)
{
    json_object_set_new(report, "findings", json_findings(diags));
    output_json(report);
}
