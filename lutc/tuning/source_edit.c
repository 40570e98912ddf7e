/* What the commands of this folder share: read any waveform, rewrite it, write it, and report. */
#include "lutc/tuning/source_edit.h"

#include <math.h>
#include <string.h>

#include "lutc/cli/output.h"
#include "lutlib/base/file.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/text.h"
#include "lutlib/waveform/summary.h"

const struct option_spec source_edit_options[] = {
    {"output", 'o', "FILE", "the new source, which may replace the old; - for standard output"},
    {0},
};

static bool is_file(const char *path)
{
    return path && !text_equal(path, "-");
}

/* Only a source may be replaced by its edited text. */
static enum status check_outputs(const struct source_edit *edit, struct diags *diags)
{
    const char *output = args_text(edit->args, "output");
    const char *input = is_file(edit->args->operands[0]) ? edit->input->file : "/dev/stdin";
    if (is_file(output) && edit->input->source && file_is_same(output, input))
        file_guard_release(output);
    return output_check_stdout(edit->args, diags);
}

/* A profile's path counts from the source's folder, so it must follow a source that moves. */
static void keep_panel(struct source_edit *edit)
{
    struct editor *editor = &edit->rewrite.editor;
    const struct source *source = edit->input->source;
    const char *output = args_text(edit->args, "output");
    const char *panel = source ? source->panel : args_text(edit->args, "panel");
    if (!panel || (source && (panel[0] == '/' || !is_file(output))))
        return;
    if (source) {
        const int folder = (int)(file_base_name(source->file) - source->file);
        const char *path = arena_printf(&editor->arena, "%.*s%s", folder, source->file, panel);
        const char *moved = arena_printf(&editor->arena, "%.*s%s",
                                         (int)(file_base_name(output) - output), output, panel);
        if (!file_is_regular(path) || file_is_same(path, moved))
            return;
        panel = path;
    }
    editor_set_attribute(editor, 0, "panel",
                         profile_reference(&editor->arena, panel, output ? output : "-"));
}

static uint32_t broken_rules(const struct waveform *waveform)
{
    uint32_t broken = 0;
    for (size_t m = 0; m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++)
            broken |= waveform->modes[m]->bands[b]->broken_rules;
    return broken;
}

enum status source_edit_open(const struct args *args, struct source_edit *edit, struct diags *diags)
{
    struct input_request request;
    const char *output = args_text(args, "output");
    *edit = (struct source_edit){
        .args = args, .selection = {args_text(args, "mode"), NAN}, .bands = json_array()};
    if (!args_number(args, "temp", "C", &edit->selection.temperature_c, diags))
        return STATUS_USAGE;
    enum status status = load_request(args, args->operands[0], &request, diags);
    if (status == STATUS_OK)
        status = input_load(&request, &edit->input, diags);
    if (status == STATUS_NO && edit->input)
        status = waveform_is_built(edit->input) ? STATUS_OK : STATUS_NO;
    if (status == STATUS_OK)
        status = check_outputs(edit, diags);
    if (status != STATUS_OK)
        return status;
    edit->broken_before = broken_rules(edit->input);
    if (!rewrite_start(&edit->rewrite, edit->input, is_file(output) ? output : "<output>",
                       request.check, diags))
        return STATUS_NO;
    keep_panel(edit);
    /* This drops the rest of the input, of which the rewrite has its own copy by now. */
    status = load_select(args, edit->input, diags);
    return status == STATUS_OK && !rewrite_commit(&edit->rewrite, diags) ? STATUS_NO : status;
}

enum status source_edit_write(struct source_edit *edit, struct diags *diags)
{
    const struct diags *findings = &edit->rewrite.findings;
    const struct source *source = edit->rewrite.waveform->source;
    const char *output = args_text(edit->args, "output");
    bool has_new_errors = false;
    for (const struct diag *finding = findings->items; finding < findings->items + findings->count;
         finding++) {
        const struct rule *rule = finding->rule ? rule_find(finding->rule) : NULL;
        if (!rule || finding->severity == SEVERITY_NOTE ||
            edit->broken_before >> (rule - rules) & 1U)
            continue;
        diag_add(diags, finding);
        has_new_errors |= finding->severity == SEVERITY_ERROR;
    }
    const enum status status =
        output ? output_write(output, source->bytes, source->size, diags) : STATUS_OK;
    edit->written = output && status == STATUS_OK;
    return status == STATUS_OK && has_new_errors ? STATUS_NO : status;
}

const struct band *source_edit_band(const struct source_edit *edit, size_t mode, size_t band)
{
    return edit->rewrite.waveform->modes[mode]->bands[band];
}

static json_t *band_json(const struct source_edit *edit, size_t mode, size_t band)
{
    const struct band *shown = source_edit_band(edit, mode, band);
    json_t *params = json_object();
    for (size_t i = 0; i < shown->param_count; i++)
        json_object_set_new(params, shown->params[i].name, json_integer(shown->params[i].value));
    json_t *object =
        json_pack("{so}", "mode", json_text(edit->rewrite.waveform->modes[mode]->name));
    json_object_update_new(object, band_summary(shown));
    json_object_set_new(object, "params", params);
    return object;
}

void source_edit_band_cells(const struct source_edit *edit, size_t mode, size_t band,
                            struct grid *grid)
{
    GRID_CELLS(grid, edit->rewrite.waveform->modes[mode]->name,
               range_format(source_edit_band(edit, mode, band)->range).text);
}

void source_edit_report_band(struct source_edit *edit, size_t mode, size_t band, json_t *figures)
{
    json_t *entry = band_json(edit, mode, band);
    json_object_update_new(entry, figures);
    json_array_append_new(edit->bands, entry);
    source_edit_band_cells(edit, mode, band, &edit->table);
}

static void print_report(const struct source_edit *edit, struct buffer *text, struct diags *diags)
{
    const char *output = args_text(edit->args, "output");
    buffer_puts(text, buffer_text(&edit->below_table));
    if (edit->written && is_file(output))
        buffer_printf(text, "wrote %s\n", output);
    output_diags(diags);
    fputs(buffer_text(text), output_stdout_is_taken(edit->args) ? stderr : stdout);
}

enum status source_edit_finish(struct source_edit *edit, enum status status, struct diags *diags)
{
    const char *output = edit->written ? args_text(edit->args, "output") : NULL;
    struct buffer text = {0};
    grid_finish(&edit->table, &text);
    if (status != STATUS_USAGE && args_flag(edit->args, "json"))
        output_json(json_pack("{so sO}", "output", json_text(output), "bands", edit->bands), diags);
    else if (status != STATUS_USAGE && json_array_size(edit->bands) > 0)
        print_report(edit, &text, diags);
    json_decref(edit->bands);
    buffer_free(&text);
    buffer_free(&edit->below_table);
    rewrite_free(&edit->rewrite);
    waveform_free(edit->input);
    return status;
}
