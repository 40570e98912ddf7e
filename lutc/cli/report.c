#include "lutc/cli/report.h"

#include "analysis/plot/gnuplot.h"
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

enum status report_check_outputs(const struct args *args, struct diags *diags)
{
    enum plot_format format;
    const enum status status = output_check_stdout(args, diags);
    return status == STATUS_OK ? plot_format_for(args_text(args, "plot"), &format, diags) : status;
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
