/* The table of import formats, and the way from a file to the one that reads it. */
#include "lutlib/import/import.h"

#include <string.h>

#include "lutlib/base/encoding.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"
#include "lutlib/import/entries.h"
#include "lutlib/import/images/images.h"
#include "lutlib/import/paste.h"

const struct import_format *const import_formats[] = {
    &import_binary, &import_intel_hex, &import_json, &import_vcd,    &import_sigrok,
    &import_saleae, &import_regs,      &import_hex,  &import_driver, NULL,
};

/* Any bytes but the lowest few pass for text in some code page, as a blank dump's FF does. */
static bool is_text(const struct import_request *request, const struct decoded *decoded)
{
    return !decoded->guessed ||
           (!text_ends_fold(request->path, ".bin") && strpbrk(decoded->text.data, " \n,"));
}

static bool takes(const struct import_format *format, const struct importer *importer)
{
    return format->is_text == (importer->text != NULL) &&
           (!format->recognises || format->recognises(importer)) &&
           !(format == &import_hex && paste_has_binary_literal(importer->text));
}

struct opened {
    struct decoded decoded;
    const char *with_prose; /* see paste_unwrap() */
    const struct import_format *format;
};

/* Leaves the format NULL, with the reason, where there is nothing to read. */
static void open_file(struct importer *importer, struct opened *opened)
{
    const struct import_request *request = importer->request;
    importer->file = file_label(request->path);
    if (encoding_decode(request->bytes, request->size, NULL, &opened->decoded) &&
        is_text(request, &opened->decoded)) {
        importer->text = buffer_text(&opened->decoded.text);
        importer->text_size = opened->decoded.text.size;
    }
    if (importer->text && !*text_skip_space(importer->text)) {
        import_error(importer, 0,
                     "the file is empty" REMEDY
                     "give a source, a driver's file, bytes or a capture");
        return;
    }
    if (importer->text && !paste_unwrap(importer, &opened->with_prose))
        return;
    const struct import_format *const *format = import_formats;
    while (format[1] && !takes(*format, importer))
        format++;
    opened->format = *format;
}

/* What follows the format looks at the text only for a chip's name. */
static enum status read_sets(struct importer *importer, const struct opened *opened)
{
    const enum status status = opened->format ? opened->format->read(importer) : STATUS_NO;
    importer->text = opened->with_prose;
    importer->text_size = importer->text ? strlen(importer->text) : 0;
    return status;
}

static void close_file(struct importer *importer, struct opened *opened)
{
    buffer_free(&opened->decoded.text);
    arena_free(&importer->arena);
}

enum status import_waveform(const struct import_request *request, struct waveform **waveform,
                            struct diags *diags)
{
    struct importer importer = {.request = request, .diags = diags};
    struct opened opened = {0};
    open_file(&importer, &opened);
    enum status status = read_sets(&importer, &opened);
    if (status == STATUS_OK)
        status = make_waveform(&importer);
    *waveform = importer.waveform;
    close_file(&importer, &opened);
    return status;
}

/* A table that the format skipped with a warning must not pass as if it were not there. */
static void add_unread_entries(const struct import_request *request, struct import_file *file)
{
    struct import_listing listing = {0};
    struct diags repeated = {0};
    const size_t count = file->count;
    import_list(request, &listing, &repeated);
    for (size_t c = 0; c < listing.count; c++) {
        const struct import_candidate *candidate = &listing.candidates[c];
        bool is_known = !candidate->problem || !candidate->symbol;
        for (size_t i = 0; !is_known && i < count; i++)
            is_known = text_equal(file->entries[i].symbol, candidate->symbol);
        if (is_known)
            continue;
        struct import_entry *entry = ARENA_PUSH(&file->arena, file->entries, file->count);
        entry->symbol = arena_copy_text(&file->arena, candidate->symbol);
        entry->status =
            diag_fail(&entry->findings, STATUS_NO, AT(file_label(request->path), candidate->line),
                      "%s cannot be read: %s", candidate->symbol, candidate->problem);
    }
    diags_free(&repeated);
    arena_free(&listing.arena);
}

static void make_whole(struct importer *importer, struct import_entry *whole)
{
    if (whole->status == STATUS_OK)
        whole->status = make_waveform(importer);
    whole->waveform = importer->waveform;
}

/* As the commands that take one waveform read the file. False where they would ask which. */
static bool read_as_one(struct import_request request, struct import_file *file)
{
    struct import_entry one = {.symbol = file->whole.symbol};
    request.takes_all = false;
    one.status = import_waveform(&request, &one.waveform, &one.findings);
    const bool is_one = one.waveform || file->count == 1;
    diags_free(is_one ? &file->whole.findings : &one.findings);
    if (is_one)
        file->whole = one;
    return is_one;
}

static void take_named_sets(struct importer *importer, struct import_file *file)
{
    struct import_entry *whole = &file->whole;
    const bool are_alike = sets_are_alike(importer);
    make_entries(importer, file);
    const size_t read_count = file->count;
    if (whole->findings.warnings > 0)
        add_unread_entries(importer->request, file);
    whole->symbol = file->entries[0].symbol;
    if (file->count > 1) {
        file->has_several =
            !are_alike || file->count > read_count || !read_as_one(*importer->request, file);
    } else if (importer->sets->origin == ORIGIN_ARRAYS && importer->set_count == 1) {
        /* Of arrays that no code sends, the format says more when it is asked for just one. */
        read_as_one(*importer->request, file);
    } else {
        if (!importer->sets->label && family_of_tables(importer->sets))
            import_note(importer, importer->sets->line,
                        "read %s, the only waveform found in this file", whole->symbol);
        make_whole(importer, whole);
    }
}

void import_file(const struct import_request *request, struct import_file *file)
{
    struct import_request all = *request;
    struct import_entry *whole = &file->whole;
    struct importer importer = {.request = &all, .diags = &whole->findings};
    struct opened opened = {0};
    open_file(&importer, &opened);
    const bool is_driver = opened.format == &import_driver;
    all.takes_all = is_driver && !request->symbols;
    whole->symbol = is_driver ? request->symbols : NULL;
    whole->status = read_sets(&importer, &opened);
    if (whole->status == STATUS_OK && all.takes_all && importer.set_count > 0 &&
        importer.sets->symbol)
        take_named_sets(&importer, file);
    else
        make_whole(&importer, whole);
    if (is_driver || (whole->waveform && whole->waveform->lacks_tables))
        note_doubted_code(&importer, &file->arena, whole);
    close_file(&importer, &opened);
}

void import_file_free(struct import_file *file)
{
    for (size_t i = 0; i <= file->count; i++) {
        struct import_entry *entry = i < file->count ? &file->entries[i] : &file->whole;
        waveform_free(entry->waveform);
        diags_free(&entry->findings);
    }
    arena_free(&file->arena);
    *file = (struct import_file){0};
}

static void list_what_was_read(struct importer *importer, struct import_listing *listing)
{
    if (importer->waveform)
        *ARENA_PUSH(&listing->arena, listing->candidates, listing->count) =
            (struct import_candidate){.bytes = importer->waveform->controller->otp->bank_bytes,
                                      .shape = "OTP image",
                                      .controller = importer->waveform->controller->name};
    for (size_t i = 0; i < importer->set_count; i++) {
        const struct write_set *set = &importer->sets[i];
        const char *chips = controller_verdict(importer, set);
        *ARENA_PUSH(&listing->arena, listing->candidates, listing->count) =
            (struct import_candidate){.line = set->line,
                                      .bytes = table_bytes(set),
                                      .shape = "registers",
                                      .controller =
                                          chips ? arena_copy_text(&listing->arena, chips) : NULL};
    }
}

enum status import_list(const struct import_request *request, struct import_listing *listing,
                        struct diags *diags)
{
    struct importer importer = {.request = request, .diags = diags};
    struct opened opened = {0};
    open_file(&importer, &opened);
    const struct import_format *format = opened.format;
    enum status status = STATUS_NO;
    if (format) {
        listing->format = format->name;
        status = format->list ? format->list(&importer, listing) : format->read(&importer);
        if (status == STATUS_OK && listing->count == 0)
            list_what_was_read(&importer, listing);
    }
    waveform_free(importer.waveform);
    close_file(&importer, &opened);
    return status;
}
