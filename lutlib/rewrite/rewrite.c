/* A source that is being rewritten, and the edits to its params. */
#include "lutlib/rewrite/rewrite.h"

#include <inttypes.h>
#include <math.h>

#include "lutlib/base/text.h"
#include "lutlib/base/xml_writer.h"
#include "lutlib/compile/compile.h"
#include "lutlib/decompile/decompile.h"

static bool load(struct rewrite *rewrite, const void *bytes, size_t size, struct diags *diags)
{
    struct diags findings = {0};
    const struct compile_options options = {.profile = rewrite->profile};
    struct waveform *waveform = compile_source(rewrite->file, bytes, size, &options, &findings);
    const bool is_source =
        waveform && !waveform->source->scope.broken &&
        (!rewrite->waveform || waveform->mode_count == rewrite->waveform->mode_count);
    if (!is_source) {
        diags_append(diags, &findings);
        diags_free(&findings);
        waveform_free(waveform);
        return false;
    }
    rules_check(waveform, rewrite->check, &findings);
    rewrite_free(rewrite);
    rewrite->waveform = waveform;
    rewrite->findings = findings;
    editor_open(&rewrite->editor, bytes, size);
    return true;
}

bool rewrite_start(struct rewrite *rewrite, const struct waveform *input, const char *file,
                   struct check_options check, struct diags *diags)
{
    *rewrite = (struct rewrite){.file = file, .profile = input->profile, .check = check};
    if (input->source)
        return load(rewrite, input->source->bytes, input->source->size, diags);
    struct buffer xml = {0};
    decompile(input, (struct decompile_options){0}, &xml);
    bool loaded = load(rewrite, xml.data, xml.size, diags);
    buffer_free(&xml);
    if (loaded && !waveform_is_built(rewrite->waveform)) {
        diag_error(diags, AT(input->file, 0),
                   "the table has errors that prevent editing" REMEDY
                   "run 'lutc import', and fix the errors");
        loaded = false;
    }
    return loaded;
}

bool rewrite_commit(struct rewrite *rewrite, struct diags *diags)
{
    struct buffer text = {0};
    if (!editor_finish(&rewrite->editor, &text))
        return true;
    const bool loaded = load(rewrite, text.data, text.size, diags);
    buffer_free(&text);
    return loaded;
}

void rewrite_restore(struct rewrite *rewrite, const struct buffer *text)
{
    struct diags none = {0};
    load(rewrite, text->data, text->size, &none);
    diags_free(&none);
}

void rewrite_free(struct rewrite *rewrite)
{
    waveform_free(rewrite->waveform);
    rewrite->waveform = NULL;
    diags_free(&rewrite->findings);
    editor_close(&rewrite->editor);
}

void rewrite_add_param(struct rewrite *rewrite, unsigned element, const char *name, int64_t value)
{
    static const char *const later[] = {"phase", "repeat", "group", "row", "band", "mode"};
    struct editor *editor = &rewrite->editor;
    struct buffer line = {0};
    struct xml_writer xml = {.out = &line, .layout = XML_ONE_LINE};
    XML_EMPTY(&xml, "param", "name", name, "value",
              arena_printf(&editor->arena, "%" PRId64, value));
    unsigned last_param = 0;
    unsigned first_later = 0;
    for (unsigned child = element + 1; child <= editor->tags.at[element].last_child; child++) {
        if (editor->tags.at[child].parent != element)
            continue;
        last_param = editor_is(editor, child, "param") ? child : last_param;
        for (size_t i = 0; i < COUNT_OF(later) && !first_later; i++)
            first_later = editor_is(editor, child, later[i]) ? child : 0;
    }
    if (last_param)
        editor_insert_after(editor, last_param, line.data);
    else if (first_later)
        editor_insert_before(editor, first_later, line.data);
    else
        editor_append_child(editor, element, line.data);
    buffer_free(&line);
}

void rewrite_set_param(struct rewrite *rewrite, const struct scope *scope, const char *name,
                       int64_t value)
{
    struct editor *editor = &rewrite->editor;
    const struct param *param = scope_param(scope, name);
    /* The band of a mode that has none stands at the mode's own element. */
    const unsigned element = scope->position.element;
    if (param && param->value == value)
        return;
    if (param && editor->tags.at[param->position.element].parent == element)
        editor_set_attribute(editor, param->position.element, "value",
                             arena_printf(&editor->arena, "%" PRId64, value));
    else
        rewrite_add_param(rewrite, element, name, value);
}

static bool has_param(const struct source *source, const char *name)
{
    for (size_t m = 0; m < source->mode_count; m++)
        for (size_t b = 0; b < source->modes[m].band_count; b++)
            if (scope_param(&source->modes[m].bands[b].scope, name))
                return true;
    return false;
}

const char *rewrite_new_name(struct rewrite *rewrite, const char *stem, unsigned *taken)
{
    const char *name = NULL;
    do {
        ++*taken;
        name = *taken == 1 ? arena_copy_text(&rewrite->editor.arena, stem)
                           : arena_printf(&rewrite->editor.arena, "%s_%u", stem, *taken);
    } while (has_param(rewrite->waveform->source, name));
    return name;
}

bool selection_has_mode(struct selection selection, const struct mode *mode)
{
    return !selection.mode || text_equal_fold(selection.mode, mode->name);
}

bool selection_has_band(struct selection selection, const struct mode *mode,
                        const struct band *band)
{
    return selection_has_mode(selection, mode) &&
           (isnan(selection.temperature_c) || mode_band_at(mode, selection.temperature_c) == band);
}
