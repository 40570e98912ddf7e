/* The table of import formats, and the way from a file to the one that reads it. */
#include "lutlib/import/import.h"

#include <string.h>

#include "lutlib/base/encoding.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"
#include "lutlib/import/images/images.h"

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

/* NULL, with the reason, where the file is empty. */
static const struct import_format *open_file(struct importer *importer, struct decoded *decoded)
{
    const struct import_request *request = importer->request;
    importer->file = file_label(request->path);
    if (encoding_decode(request->bytes, request->size, NULL, decoded) &&
        is_text(request, decoded)) {
        importer->text = buffer_text(&decoded->text);
        importer->text_size = decoded->text.size;
    }
    if (importer->text && !*text_skip_space(importer->text)) {
        import_error(importer, 0,
                     "the file is empty" REMEDY
                     "give a source, a driver's file, bytes or a capture");
        return NULL;
    }
    const struct import_format *const *format = import_formats;
    while (format[1] && ((*format)->is_text != (importer->text != NULL) ||
                         ((*format)->recognises && !(*format)->recognises(importer))))
        format++;
    return *format;
}

enum status import_waveform(const struct import_request *request, struct waveform **waveform,
                            struct diags *diags)
{
    struct importer importer = {.request = request, .diags = diags};
    struct decoded decoded = {0};
    const struct import_format *format = open_file(&importer, &decoded);
    enum status status = format ? format->read(&importer) : STATUS_NO;
    if (status == STATUS_OK && !importer.waveform)
        status = assemble_waveform(&importer);
    if (importer.waveform)
        importer.waveform->guessed |= importer.has_guessed;
    *waveform = importer.waveform;
    buffer_free(&decoded.text);
    arena_free(&importer.arena);
    return status;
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
        *ARENA_PUSH(&listing->arena, listing->candidates, listing->count) =
            (struct import_candidate){.line = set->line,
                                      .bytes = table_bytes(set),
                                      .shape = "registers",
                                      .controller = likely_controllers(&listing->arena, set)};
    }
}

enum status import_list(const struct import_request *request, struct import_listing *listing,
                        struct diags *diags)
{
    struct importer importer = {.request = request, .diags = diags};
    struct decoded decoded = {0};
    const struct import_format *format = open_file(&importer, &decoded);
    enum status status = STATUS_NO;
    if (format) {
        listing->format = format->name;
        status = format->list ? format->list(&importer, listing) : format->read(&importer);
        if (status == STATUS_OK && listing->count == 0)
            list_what_was_read(&importer, listing);
    }
    waveform_free(importer.waveform);
    buffer_free(&decoded.text);
    arena_free(&importer.arena);
    return status;
}
