#include "lutlib/input.h"

#include <string.h>
#include <unistd.h>

#include "lutlib/base/text.h"
#include "lutlib/base/xml.h"
#include "lutlib/compile/compile.h"
#include "lutlib/import/import.h"
#include "lutlib/store/reference.h"

struct loading {
    const struct input_request *request;
    struct arena arena; /* passes to the waveform, since the profile lives in it */
    const struct profile *profile;
    struct import_request import;
    struct diags *diags;
};

/* FILE#SYMBOL, unless a file has that very name. */
static void split_reference(struct loading *loading)
{
    const char *reference = loading->request->reference;
    const char *mark = strrchr(file_base_name(reference), '#');
    loading->import.path = reference;
    loading->import.symbols = loading->request->symbols;
    if (mark && mark[1] && !loading->request->bytes && access(reference, F_OK) != 0) {
        loading->import.path = arena_copy(&loading->arena, reference, (size_t)(mark - reference));
        loading->import.symbols = mark + 1;
    }
}

static enum status read_options(struct loading *loading)
{
    const struct input_request *request = loading->request;
    struct import_request *import = &loading->import;
    if (request->panel) {
        loading->profile = profile_load(&loading->arena, request->panel, NOWHERE, loading->diags);
        if (!loading->profile)
            return STATUS_USAGE;
        import->controller = loading->profile->controller;
    }
    if (request->controller) {
        import->controller = controller_lookup(request->controller, NOWHERE, loading->diags);
        if (!import->controller)
            return STATUS_USAGE;
    }
    import->has_kind = request->kind != NULL;
    if (request->kind && !kind_lookup(request->kind, &import->kind, loading->diags))
        return STATUS_USAGE;
    return STATUS_OK;
}

/* A file named .xml is a source even where it is empty or damaged, and is told so. */
static bool is_source(const struct import_request *import)
{
    return xml_sniff(import->bytes, import->size) || text_ends_fold(import->path, ".xml");
}

static enum status load_file(struct loading *loading, struct waveform **waveform)
{
    struct import_request *import = &loading->import;
    struct buffer bytes = {0};
    split_reference(loading);
    const size_t limit_bytes =
        text_ends_fold(import->path, ".xml") ? XML_MAX_BYTES : INPUT_MAX_BYTES;
    const struct input_request *request = loading->request;
    enum status status = STATUS_OK;
    if (!request->bytes)
        status = file_read(import->path, limit_bytes, &bytes, loading->diags);
    else if (request->size > limit_bytes)
        status = file_too_large(import->path, limit_bytes, loading->diags);
    else
        buffer_append(&bytes, request->bytes, request->size); /* the readers want a NUL after it */
    import->bytes = bytes.data;
    import->size = bytes.size;
    if (status == STATUS_OK && is_source(import)) {
        const struct compile_options options = {loading->profile, request->profile_cache};
        *waveform = compile_source(file_label(import->path), bytes.data, bytes.size, &options,
                                   loading->diags);
    } else if (status == STATUS_OK) {
        status = import_waveform(import, waveform, loading->diags);
        if (*waveform && request->controller)
            (*waveform)->controller_vague = controller_name_is_vague(request->controller);
    }
    buffer_free(&bytes);
    return status;
}

/* Whoever gives --controller may well expect bytes for that chip. */
static void warn_of_other_controller(const char *name, const struct waveform *waveform,
                                     struct diags *diags)
{
    const struct controller *given = name ? controller_find(name) : NULL;
    if (given && given != waveform->controller)
        diag_warn(diags, AT(waveform->file, 0),
                  "this waveform is for the %s, and --controller does not convert it" REMEDY
                  "to compile for the other chip, run 'lutc build --target %s'",
                  waveform->controller->name, given->name);
}

static void mark_errors(const struct waveform *waveform)
{
    for (size_t m = 0; m < waveform->mode_count; m++)
        for (size_t b = 0; b < waveform->modes[m]->band_count; b++)
            waveform->modes[m]->bands[b]->has_errors = true;
}

enum status input_read(const struct input_request *request, struct waveform **waveform,
                       struct diags *diags)
{
    struct loading loading = {.request = request, .diags = diags};
    const size_t first_diag = diags->count;
    const size_t errors_before = diags->errors;
    const size_t warnings_before = diags->warnings;
    const bool stored = !request->bytes && text_starts(request->reference, STORE_PREFIX);
    *waveform = NULL;
    enum status status = read_options(&loading);
    if (status == STATUS_OK)
        status = stored ? store_load_waveform(request->db, request->reference, waveform, diags)
                        : load_file(&loading, waveform);
    if (*waveform)
        warn_of_other_controller(request->controller, *waveform, diags);
    if (request->check.strict)
        rules_make_strict(diags, first_diag);
    if (*waveform) {
        /* The compiler has taken the profile, and marked the bands that its errors concern. */
        (*waveform)->stored = stored;
        (*waveform)->reader_warned = diags->warnings > warnings_before;
        if (stored && (*waveform)->profile)
            (*waveform)->stored_panel = (*waveform)->profile->name;
        const bool compiled = !stored && (*waveform)->source;
        if (!compiled && loading.profile)
            waveform_set_profile(*waveform, loading.profile, 0, diags);
        if (!compiled && diags->errors > errors_before)
            mark_errors(*waveform);
        arena_adopt(&(*waveform)->arena, &loading.arena);
    }
    arena_free(&loading.arena);
    return status == STATUS_OK && diags->errors > errors_before ? STATUS_NO : status;
}

enum status input_load(const struct input_request *request, struct waveform **waveform,
                       struct diags *diags)
{
    const size_t errors_before = diags->errors;
    const enum status status = input_read(request, waveform, diags);
    if (*waveform)
        rules_check(*waveform, request->check, diags);
    return status == STATUS_OK && diags->errors > errors_before ? STATUS_NO : status;
}
