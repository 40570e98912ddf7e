/* lutc check: run the rules, and give each file a verdict. */
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutlib/base/file.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

/* `symbol` is NULL for a file with one waveform. */
static void print_verdict(const char *reference, const char *symbol, const struct diags *diags,
                          struct buffer *out)
{
    text_printable(out, file_label(reference));
    buffer_puts(out, symbol ? "#" : "");
    text_printable(out, symbol ? symbol : "");
    if (diags->errors > 0)
        buffer_printf(out, ": %zu error%s", diags->errors, number_plural(diags->errors));
    else
        buffer_puts(out, ": ok");
    if (diags->warnings > 0)
        buffer_printf(out, ", %zu warning%s", diags->warnings, number_plural(diags->warnings));
    buffer_putc(out, '\n');
}

static enum status check_selection(const struct args *args, struct check_options options,
                                   struct import_entry *entry)
{
    struct waveform *waveform = entry->waveform;
    struct diags *diags = &entry->findings;
    if (waveform && load_select(args, waveform, diags) != STATUS_OK)
        return STATUS_USAGE;
    if (waveform && args_flag(args, "temp")) {
        for (size_t i = 0; i < waveform->mode_count; i++)
            rules_check_band(waveform, waveform->modes[i], waveform->modes[i]->bands[0], options,
                             diags);
    } else if (waveform) {
        rules_check(waveform, options, diags);
    }
    return entry->status == STATUS_OK && diags->errors > 0 ? STATUS_NO : entry->status;
}

static json_t *verdict_json(const char *key, const char *name, enum status status,
                            const struct diags *diags)
{
    return json_pack("{so sb sI sI so}", key, json_text(name), "ok", status == STATUS_OK, "errors",
                     (json_int_t)diags->errors, "warnings", (json_int_t)diags->warnings, "findings",
                     json_findings(diags));
}

/* `files` is NULL for text. */
static enum status check_file(const struct args *args, const struct input_request *request,
                              json_t *files)
{
    struct input_file file = {0};
    struct import_file *contents = &file.contents;
    load_file(args, request, &file);
    const bool has_several = contents->has_several;
    struct diags all = {0};
    struct buffer verdicts = {0};
    json_t *waveforms = json_array();
    enum status worst = has_several ? contents->whole.status : STATUS_OK;
    if (has_several)
        diags_append(&all, &contents->whole.findings);
    if (all.errors + all.warnings > 0)
        print_verdict(request->reference, NULL, &all, &verdicts);
    for (size_t i = 0; i < (has_several ? contents->count : 1); i++) {
        struct import_entry *entry = has_several ? &contents->entries[i] : &contents->whole;
        const enum status status = check_selection(args, request->check, entry);
        worst = status > worst ? status : worst;
        diags_append(&all, &entry->findings);
        print_verdict(request->reference, has_several ? entry->symbol : NULL, &entry->findings,
                      &verdicts);
        if (files && has_several)
            json_array_append_new(waveforms,
                                  verdict_json("symbol", entry->symbol, status, &entry->findings));
    }
    if (files) {
        json_t *verdict = verdict_json("file", request->reference, worst, &all);
        if (has_several)
            json_object_set(verdict, "waveforms", waveforms);
        json_array_append_new(files, verdict);
        buffer_free(&verdicts);
    }
    json_decref(waveforms);
    output_diags(&all);
    output_text(&verdicts);
    input_file_free(&file);
    return worst;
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
        const enum status status = check_file(args, &request, files);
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
               "store:NAME@REV. Each waveform of a driver gets its own verdict. 'lutc list rules' "
               "names the rules.",
    .examples = "lutc check label.xml\n"
                "lutc check --strict waveforms/*.xml\n"
                "lutc check driver.c --symbol lut_partial --controller ssd1680\n",
    .options = {strict_options, select_options, input_options, json_options},
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .run = run,
};
