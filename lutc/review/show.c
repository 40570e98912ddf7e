/* lutc show: a waveform in volts and milliseconds. */
#include "analysis/explain/show.h"
#include "analysis/html/reports.h"
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/review/shared.h"

static enum status write_page(const struct args *args, const struct waveform *waveform,
                              struct diags *diags)
{
    struct input_request request;
    struct buffer page = {0};
    enum status status = load_request(args, args->operands[0], &request, diags);
    if (status == STATUS_OK)
        status = html_show(waveform, request.check.dc_tolerance_vs, &page, diags);
    return output_file(args_text(args, "html"), &page, status, diags);
}

static enum status run_show(const struct args *args, struct diags *diags)
{
    struct waveform *waveform = NULL;
    enum status status = output_check_stdout(args, diags);
    if (status == STATUS_OK)
        status = load_built(args, args->operands[0], &waveform, diags);
    if (status == STATUS_OK && args_flag(args, "html"))
        status = write_page(args, waveform, diags);
    if (status == STATUS_OK && args_flag(args, "json")) {
        output_json(show_json(waveform, diags), NULL);
    } else if (status == STATUS_OK && !output_stdout_is_taken(args)) {
        struct buffer text = {0};
        show_text(waveform, output_width(), &text);
        output_text(&text);
    }
    waveform_free(waveform);
    return status;
}

const struct command show_command = {
    .name = "show",
    .operands = "FILE",
    .summary = "Explain a waveform in volts and milliseconds",
    .details = "For each mode and band: its voltages, the groups and phases that the chip will "
               "run, a small picture of each row, and the row's impulse. Everything is decoded "
               "from the register bytes, so a vendor's table is explained in the same way as a "
               "source. Broken rules are reported, but do not stop the command.",
    .examples = "lutc show shelf.xml\n"
                "lutc show shelf.xml --mode full --temp 5\n"
                "lutc show driver.c#lut_partial --controller ssd1680 --kind partial\n"
                "lutc show shelf.xml --html shelf.html\n",
    .options = {select_options, html_options, json_options, input_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run_show,
};
