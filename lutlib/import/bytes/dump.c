/* Chooses the controller for a dump; lutlib/otp decodes it. */
#include "lutlib/import/bytes/blob.h"

#include "lutlib/base/text.h"
#include "lutlib/otp/options_file.h"

static bool can_decode(const struct controller *controller, size_t size)
{
    return otp_size_fits(controller, size) && controller->otp->layout != OTP_LAYOUT_UNKNOWN;
}

static unsigned rank(const struct controller *controller, size_t size)
{
    return can_decode(controller, size) ? 1U + controller->evidence[OTP_WAVEFORM].level : 0;
}

/* Chips whose dumps decode at one size share a map and its codes, so any of them would do. */
static const struct controller *controller_by_size(size_t size, struct buffer *others)
{
    const struct controller *best = controllers[0];
    for (const struct controller *const *each = controllers; *each; each++)
        if (otp_size_fits(*each, size) && rank(*each, size) >= rank(best, size))
            best = *each;
    for (const struct controller *const *each = controllers; *each; each++)
        if (*each != best && can_decode(*each, size))
            buffer_list_item(others, (*each)->name);
    return best;
}

static enum status decode(struct importer *importer, const struct controller *controller,
                          const uint8_t *bytes, size_t size)
{
    const struct import_request *request = importer->request;
    struct otp_image *image = arena_new(&importer->arena, 1, sizeof *image);
    enum status status =
        otp_image_from_bytes(controller, bytes, size, importer->file, image, importer->diags);
    if (status == STATUS_OK)
        status = otp_options_load(request->path, image, importer->diags);
    if (status != STATUS_OK)
        return status;
    const struct otp_decode_request decoding = {importer->file, importer_name(importer),
                                                request->has_kind, request->kind};
    return otp_decode(image, &decoding, &importer->waveform, importer->diags);
}

static enum status refuse_size(struct importer *importer, size_t size)
{
    struct buffer sizes = {0};
    for (const struct controller *const *each = controllers; *each; each++) {
        const size_t whole_bytes = (size_t)(*each)->otp->bank_bytes * (*each)->otp->banks;
        if (can_decode(*each, whole_bytes))
            buffer_list_item(&sizes,
                             arena_printf(&importer->arena, "%s %zu", (*each)->name, whole_bytes));
    }
    import_error(importer, 0,
                 "%zu bytes are too many for a table, and no OTP dump has that length" REMEDY
                 "if this is a damaged dump, read the panel again (whole dumps: %s)",
                 size, buffer_text(&sizes));
    buffer_free(&sizes);
    return STATUS_NO;
}

enum status dump_read(struct importer *importer, const uint8_t *bytes, size_t size)
{
    struct buffer others = {0};
    const struct controller *likely = controller_by_size(size, &others);
    const struct controller *given = importer->request->controller;
    enum status status = STATUS_NO;
    if (!otp_size_fits(likely, size)) {
        status = refuse_size(importer, size);
    } else if (given && !otp_size_fits(given, size)) {
        import_error(
            importer, 0,
            "%zu bytes are not an OTP image of the %s: that length belongs to the %s" REMEDY
            "check --controller",
            size, given->name, likely->name);
    } else {
        importer->has_guessed = !given;
        if (!given)
            import_note(
                importer, 0, "read as an OTP image of the %s, by its length%s%s", likely->name,
                others.size ? REMEDY "use --controller for another chip with the same map: " : "",
                buffer_text(&others));
        status = decode(importer, given ? given : likely, bytes, size);
    }
    buffer_free(&others);
    return status;
}
