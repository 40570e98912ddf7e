#include "lutlib/input.h"

#include <string.h>
#include <unistd.h>

#include "lutlib/base/text.h"
#include "lutlib/base/xml.h"
#include "lutlib/compile/compile.h"
#include "lutlib/store/reference.h"

struct loading {
    const struct input_request *request;
    struct arena arena; /* passes to the waveform, since the profile lives in it */
    const struct profile *profile;
    struct import_request import;
    struct diags *diags;
};

void input_split_reference(struct arena *arena, const char **path, const char **symbols)
{
    const char *mark = strrchr(file_base_name(*path), '#');
    if (mark && mark[1] && access(*path, F_OK) != 0) {
        *path = arena_copy(arena, *path, (size_t)(mark - *path));
        *symbols = mark + 1;
    }
}

static void split_reference(struct loading *loading)
{
    loading->import.path = loading->request->reference;
    loading->import.symbols = loading->request->symbols;
    if (!loading->request->bytes)
        input_split_reference(&loading->arena, &loading->import.path, &loading->import.symbols);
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
    import->takes_settings = request->takes_settings;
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

static enum status read_bytes(struct loading *loading, struct buffer *bytes)
{
    struct import_request *import = &loading->import;
    split_reference(loading);
    const size_t limit_bytes =
        text_ends_fold(import->path, ".xml") ? XML_MAX_BYTES : INPUT_MAX_BYTES;
    const struct input_request *request = loading->request;
    enum status status = STATUS_OK;
    if (!request->bytes)
        status = file_read(import->path, limit_bytes, bytes, loading->diags);
    else if (request->size > limit_bytes)
        status = file_too_large(import->path, limit_bytes, loading->diags);
    else
        buffer_append(bytes, request->bytes, request->size); /* the readers want a NUL after it */
    import->bytes = buffer_text(bytes);
    import->size = bytes->size;
    return status;
}

static bool is_stored(const struct input_request *request)
{
    return !request->bytes && text_starts(request->reference, STORE_PREFIX);
}

/* Loads a revision or a source. Of any other input it only reads the bytes, and sets `*imports`. */
static enum status begin(struct loading *loading, struct buffer *bytes, struct waveform **waveform,
                         bool *imports)
{
    const struct input_request *request = loading->request;
    const struct import_request *import = &loading->import;
    enum status status = read_options(loading);
    if (status == STATUS_OK && is_stored(request))
        return store_load_waveform(request->db, request->reference, waveform, loading->diags);
    if (status == STATUS_OK)
        status = read_bytes(loading, bytes);
    *imports = status == STATUS_OK && !is_source(import);
    if (status == STATUS_OK && !*imports) {
        const struct compile_options options = {loading->profile, request->profile_cache};
        *waveform = compile_source(file_label(import->path), import->bytes, import->size, &options,
                                   loading->diags);
    }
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

/* Applies the options to what was read, and to the reader's findings. */
static void finish(const struct loading *loading, struct import_entry *entry)
{
    const struct input_request *request = loading->request;
    struct waveform *waveform = entry->waveform;
    struct diags *diags = &entry->findings;
    const bool stored = is_stored(request);
    /* The compiler has taken the profile, and marked the bands that its errors concern. */
    const bool compiled = waveform && !stored && waveform->source;
    entry->is_refused = !waveform || (!compiled && diags->errors > 0);
    if (waveform)
        warn_of_other_controller(request->controller, waveform, diags);
    if (request->check.strict)
        rules_make_strict(diags, 0);
    if (waveform) {
        waveform->stored = stored;
        waveform->reader_warned = diags->warnings > 0;
        if (!compiled && !stored && request->controller)
            waveform->controller_vague = controller_name_is_vague(request->controller);
        if (stored && waveform->profile)
            waveform->stored_panel = waveform->profile->name;
        if (!compiled && loading->profile)
            waveform_set_profile(waveform, loading->profile, 0, diags);
        if (!compiled && diags->errors > 0)
            mark_errors(waveform);
    }
    if (entry->status == STATUS_OK && diags->errors > 0)
        entry->status = STATUS_NO;
}

static void read_one(const struct input_request *request, struct import_entry *entry)
{
    struct loading loading = {.request = request, .diags = &entry->findings};
    struct buffer bytes = {0};
    bool imports = false;
    entry->status = begin(&loading, &bytes, &entry->waveform, &imports);
    if (imports)
        entry->status = import_waveform(&loading.import, &entry->waveform, &entry->findings);
    buffer_free(&bytes);
    finish(&loading, entry);
    if (entry->waveform)
        arena_adopt(&entry->waveform->arena, &loading.arena);
    arena_free(&loading.arena);
}

static enum status hand_over(struct import_entry *entry, struct waveform **waveform,
                             struct diags *diags)
{
    *waveform = entry->waveform;
    diags_append(diags, &entry->findings);
    diags_free(&entry->findings);
    return entry->status;
}

enum status input_read(const struct input_request *request, struct waveform **waveform,
                       struct diags *diags)
{
    struct import_entry entry = {0};
    read_one(request, &entry);
    return hand_over(&entry, waveform, diags);
}

/* The other rules would only say that there is no table. */
static void check_settings(struct waveform *waveform, struct check_options options,
                           struct diags *diags)
{
    const uint32_t kept = 1U << RULE_VOLTAGE_ORDER | 1U << RULE_PANEL_VOLTAGE |
                          1U << RULE_UNLISTED_CODE | 1U << RULE_REGISTER;
    struct diags all = {0};
    rules_check(waveform, options, &all);
    for (size_t i = 0; i < all.count; i++) {
        const struct rule *rule = all.items[i].rule ? rule_find(all.items[i].rule) : NULL;
        if (rule && kept >> (rule - rules) & 1U)
            diag_add(diags, &all.items[i]);
    }
    waveform->modes[0]->bands[0]->broken_rules &= kept;
    diags_free(&all);
}

void input_check(struct import_entry *entry, struct check_options options)
{
    if (entry->waveform)
        (entry->waveform->lacks_tables ? check_settings : rules_check)(entry->waveform, options,
                                                                       &entry->findings);
    if (entry->status == STATUS_OK && entry->findings.errors > 0)
        entry->status = STATUS_NO;
}

enum status input_load(const struct input_request *request, struct waveform **waveform,
                       struct diags *diags)
{
    struct import_entry entry = {0};
    read_one(request, &entry);
    input_check(&entry, request->check);
    return hand_over(&entry, waveform, diags);
}

void input_read_all(const struct input_request *request, struct input_file *file)
{
    struct import_file *contents = &file->contents;
    struct loading loading = {.request = request, .diags = &contents->whole.findings};
    bool imports = false;
    contents->whole.status = begin(&loading, &file->bytes, &contents->whole.waveform, &imports);
    file->again = *request;
    if (imports)
        import_file(&loading.import, contents);
    if (loading.import.bytes) {
        file->again.reference = loading.import.path;
        file->again.symbols = loading.import.symbols;
        file->again.bytes = loading.import.bytes;
        file->again.size = loading.import.size;
    }
    finish(&loading, &contents->whole);
    for (size_t i = 0; i < contents->count; i++)
        finish(&loading, &contents->entries[i]);
    arena_adopt(&contents->arena, &loading.arena);
}

void input_file_free(struct input_file *file)
{
    import_file_free(&file->contents);
    buffer_free(&file->bytes);
}
