#include "lutc/cli/input_options.h"

#include <math.h>

const struct option_spec input_options[] = {
    {"controller", 0, "CHIP", "the chip, for input that is not XML"},
    {"kind", 0, "KIND", "the kind, for input that is not XML: full, partial, color or gray4"},
    {"symbol", 0, "NAMES", "the tables to take from a driver file, in register order, with commas"},
    {"panel", 0, "PANEL", "a panel's name (see 'lutc list panels'), or a profile file"},
    {"db", 0, "FILE", "the store (default: $LUTC_DB, else lutc.db)"},
    {"dc-tolerance", 0, "VS", "the largest imbalance allowed, in V s (default: 0.5)"},
    {0},
};

const struct option_spec select_options[] = {
    {"mode", 0, "NAME", "only this mode"},
    {"temp", 0, "C", "only the band for this temperature"},
    {0},
};

const struct option_spec strict_options[] = {
    {"strict", 0, NULL, "treat warnings as errors"},
    {0},
};

enum status load_request(const struct args *args, const char *reference,
                         struct input_request *request, struct diags *diags)
{
    *request = (struct input_request){
        .reference = reference,
        .controller = args_text(args, "controller"),
        .kind = args_text(args, "kind"),
        .symbols = args_text(args, "symbol"),
        .panel = args_text(args, "panel"),
        .db = args_text(args, "db"),
        .check = {args_flag(args, "strict"), DEFAULT_DC_TOLERANCE_VS},
    };
    if (!args_number(args, "dc-tolerance", NULL, &request->check.dc_tolerance_vs, diags))
        return STATUS_USAGE;
    if (request->check.dc_tolerance_vs < 0)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--dc-tolerance cannot be negative" REMEDY "give 0 or more");
    return STATUS_OK;
}

enum status load_select(const struct args *args, struct waveform *waveform, struct diags *diags)
{
    double temperature_c = NAN;
    if (!args_number(args, "temp", "C", &temperature_c, diags))
        return STATUS_USAGE;
    return waveform_select(waveform, args_text(args, "mode"), temperature_c, diags);
}

static bool lacks_mode(const struct import_entry *entry, const char *mode)
{
    return mode && !entry->is_refused && !waveform_find_mode(entry->waveform, mode);
}

void load_file(const struct args *args, const struct input_request *request,
               struct input_file *file)
{
    const char *mode = args_text(args, "mode");
    struct import_file *contents = &file->contents;
    input_read_all(request, file);
    bool is_found = false; /* else all stay, and each says which modes it has */
    for (size_t i = 0; i < contents->count; i++)
        is_found |= !lacks_mode(&contents->entries[i], mode);
    size_t kept = 0;
    for (size_t i = 0; i < contents->count; i++) {
        if (is_found && lacks_mode(&contents->entries[i], mode)) {
            waveform_free(contents->entries[i].waveform);
            diags_free(&contents->entries[i].findings);
        } else {
            contents->entries[kept++] = contents->entries[i];
        }
    }
    contents->count = kept;
}

static enum status load(const struct args *args, const char *reference, bool despite_errors,
                        struct waveform **waveform, struct diags *diags)
{
    struct input_request request;
    *waveform = NULL;
    enum status status = load_request(args, reference, &request, diags);
    if (status == STATUS_OK)
        status = input_load(&request, waveform, diags);
    if (status == STATUS_NO && despite_errors && *waveform)
        status = STATUS_OK;
    if (status == STATUS_OK)
        status = load_select(args, *waveform, diags);
    if (status == STATUS_OK && !waveform_is_built(*waveform))
        status = STATUS_NO;
    if (status != STATUS_OK) {
        waveform_free(*waveform);
        *waveform = NULL;
    }
    return status;
}

enum status load_valid(const struct args *args, const char *reference, struct waveform **waveform,
                       struct diags *diags)
{
    return load(args, reference, false, waveform, diags);
}

enum status load_built(const struct args *args, const char *reference, struct waveform **waveform,
                       struct diags *diags)
{
    return load(args, reference, true, waveform, diags);
}
