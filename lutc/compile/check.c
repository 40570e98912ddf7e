/* lutc check: run the rules, and give each file a verdict. */
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutlib/base/file.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

static void print_verdict(const char *reference, const struct diags *diags, struct buffer *out)
{
    text_printable(out, file_label(reference));
    if (diags->errors > 0)
        buffer_printf(out, ": %zu error%s", diags->errors, number_plural(diags->errors));
    else
        buffer_puts(out, ": ok");
    if (diags->warnings > 0)
        buffer_printf(out, ", %zu warning%s", diags->warnings, number_plural(diags->warnings));
    buffer_putc(out, '\n');
}

static enum status check_selection(const struct args *args, const struct input_request *request,
                                   struct diags *diags)
{
    struct waveform *waveform = NULL;
    enum status status = input_read(request, &waveform, diags);
    if (waveform && load_select(args, waveform, diags) != STATUS_OK) {
        status = STATUS_USAGE;
    } else if (waveform && args_flag(args, "temp")) {
        for (size_t i = 0; i < waveform->mode_count; i++)
            rules_check_band(waveform, waveform->modes[i], waveform->modes[i]->bands[0],
                             request->check, diags);
    } else if (waveform) {
        rules_check(waveform, request->check, diags);
    }
    waveform_free(waveform);
    return status == STATUS_OK && diags->errors > 0 ? STATUS_NO : status;
}

static enum status check_one(const struct args *args, const struct input_request *request,
                             json_t *files)
{
    struct diags diags = {0};
    struct buffer verdict = {0};
    const enum status status = check_selection(args, request, &diags);
    if (files)
        json_array_append_new(
            files, json_pack("{so sb sI sI so}", "file", json_text(request->reference), "ok",
                             status == STATUS_OK, "errors", (json_int_t)diags.errors, "warnings",
                             (json_int_t)diags.warnings, "findings", json_findings(&diags)));
    else
        print_verdict(request->reference, &diags, &verdict);
    output_diags(&diags);
    output_text(&verdict);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct input_request request;
    struct profile_cache cache = {0};
    enum status worst = load_request(args, NULL, &request, diags);
    if (worst != STATUS_OK)
        return worst;
    json_t *files = args_flag(args, "json") ? json_array() : NULL;
    request.profile_cache = &cache;
    for (size_t i = 0; i < args->operand_count; i++) {
        request.reference = args->operands[i];
        const enum status status = check_one(args, &request, files);
        worst = status > worst ? status : worst;
    }
    if (files)
        output_json(json_pack("{sb so}", "ok", worst == STATUS_OK, "files", files), NULL);
    arena_free(&cache.arena);
    return worst;
}

const struct command check_command = {
    .name = "check",
    .operands = "FILE...",
    .summary = "Run the rules: voltages, DC balance, capacity, bands",
    .details = "Reports every finding in every file, on standard error, and exits with 1 if any is "
               "an error. A FILE is a source, a driver file, a table in bytes, a dump, or "
               "store:NAME@REV. 'lutc list rules' names the rules.",
    .examples = "lutc check label.xml\n"
                "lutc check --strict waveforms/*.xml\n"
                "lutc check driver.c --symbol lut_partial --controller ssd1680\n",
    .options = {strict_options, select_options, input_options, json_options},
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .run = run,
};
