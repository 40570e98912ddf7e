/* lutc show: a waveform in volts and milliseconds. */
#include "analysis/explain/show.h"
#include "analysis/html/reports.h"
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/review/shared.h"
#include "lutlib/base/file.h"

/* Leaves STATUS_OK in an entry that can be shown, whatever rules it breaks. */
static enum status prepare(const struct args *args, struct check_options options,
                           struct import_entry *entry, struct diags *diags)
{
    input_check(entry, options);
    if (entry->waveform && entry->status != STATUS_USAGE)
        entry->status = load_select(args, entry->waveform, &entry->findings);
    if (entry->status == STATUS_OK && !waveform_is_built(entry->waveform))
        entry->status = STATUS_NO;
    diags_append(diags, &entry->findings);
    return entry->status;
}

static enum status report(const struct args *args, const struct import_file *file,
                          double dc_tolerance_vs, struct diags *diags)
{
    const struct waveform *sole = file->has_several ? NULL : file->whole.waveform;
    struct buffer text = {0};
    if (args_flag(args, "html")) {
        const char *name = file_label(args->operands[0]);
        enum status status = sole ? html_show(sole, dc_tolerance_vs, &text, diags)
                                  : html_show_file(name, file, dc_tolerance_vs, &text, diags);
        status = output_file(args_text(args, "html"), &text, status, diags);
        if (status != STATUS_OK)
            return status;
    }
    if (args_flag(args, "json")) {
        output_json(sole ? show_json(sole, diags) : show_file_json(file), NULL);
    } else if (!output_stdout_is_taken(args)) {
        if (!sole || sole->reader_warned)
            output_diags(diags); /* a doubt about the chip must come before any figure */
        if (sole)
            show_text(sole, output_width(), &text);
        else
            show_file_text(file, output_width(), &text);
        output_text(&text);
    }
    return STATUS_OK;
}

static enum status run_show(const struct args *args, struct diags *diags)
{
    struct input_request request;
    if (output_check_stdout(args, diags) != STATUS_OK ||
        load_request(args, args->operands[0], &request, diags) != STATUS_OK)
        return STATUS_USAGE;
    struct input_file file = {0};
    struct import_file *contents = &file.contents;
    request.takes_settings = true;
    load_file(args, &request, &file);
    enum status worst = STATUS_OK;
    if (contents->has_several)
        diags_append(diags, &contents->whole.findings);
    else
        worst = prepare(args, request.check, &contents->whole, diags);
    for (size_t i = 0; contents->has_several && i < contents->count; i++) {
        const enum status status = prepare(args, request.check, &contents->entries[i], diags);
        worst = status > worst ? status : worst;
    }
    if (worst == STATUS_OK || contents->has_several) {
        const enum status status = report(args, contents, request.check.dc_tolerance_vs, diags);
        worst = status > worst ? status : worst;
    }
    input_file_free(&file);
    return worst;
}

const struct command show_command = {
    .name = "show",
    .operands = "FILE",
    .summary = "Explain a waveform in volts and milliseconds",
    .details = "For each mode and band: its voltages, the groups and phases that the chip will "
               "run, a small picture of each row, and the row's impulse. Everything is decoded "
               "from the register bytes, so a vendor's table is explained in the same way as a "
               "source. Broken rules are reported, but do not stop the command. Every waveform of "
               "a driver is shown, unless --symbol picks one.",
    .examples = "lutc show shelf.xml\n"
                "lutc show shelf.xml --mode full --temp 5\n"
                "lutc show driver.c#lut_partial --controller ssd1680 --kind partial\n"
                "lutc show shelf.xml --html shelf.html\n",
    .options = {select_options, html_options, json_options, input_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run_show,
};
