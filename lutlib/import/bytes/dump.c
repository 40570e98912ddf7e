/* Chooses the controller for a dump; lutlib/otp decodes it. */
#include "lutlib/import/bytes/blob.h"

#include "lutlib/base/text.h"
#include "lutlib/otp/options_file.h"

static bool can_decode(const struct controller *controller, size_t size)
{
    return otp_size_fits(controller, size) && controller->otp->layout != OTP_LAYOUT_UNKNOWN;
}

/* Whether a dump would read the same as either chip's. */
static bool are_alike(const struct controller *a, const struct controller *b)
{
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (a->fields[field].codes != b->fields[field].codes)
            return false;
    return a->otp == b->otp;
}

/* Blocks only: chips with slots of one size have them in the same places. */
static bool fits_blocks(const struct controller *controller, const uint8_t *bytes, size_t size)
{
    struct otp_image image;
    struct diags ignored = {0};
    const bool fits =
        controller->otp->layout == OTP_LAYOUT_BLOCKS &&
        otp_image_from_bytes(controller, bytes, size, "", &image, &ignored) == STATUS_OK &&
        otp_confirm_map(&image, "", &ignored) == STATUS_OK;
    diags_free(&ignored);
    return fits;
}

enum likelihood {
    WRONG_SIZE,
    RIGHT_SIZE,
    DECODABLE,
    WHOLE_DUMP,   /* of all banks, by a map that leaves nothing open */
    FITTING_BYTES /* added to one of the last two */
};

static unsigned likelihood(const struct controller *controller, const uint8_t *bytes, size_t size)
{
    const struct otp_map *map = controller->otp;
    if (!can_decode(controller, size))
        return otp_size_fits(controller, size) ? RIGHT_SIZE : WRONG_SIZE;
    const bool is_whole = otp_can_encode(map) && (map->banks == 1 || size > map->bank_bytes);
    const unsigned by_size = is_whole ? WHOLE_DUMP : DECODABLE;
    return fits_blocks(controller, bytes, size) ? by_size + FITTING_BYTES : by_size;
}

/* The likeliest chip. `others` gets those that are as likely, and `are_all_alike` whether the
 * choice among them makes no difference. */
static const struct controller *choose_controller(const uint8_t *bytes, size_t size,
                                                  struct buffer *others, bool *are_all_alike)
{
    const struct controller *best = controllers[0];
    unsigned highest = WRONG_SIZE;
    for (const struct controller *const *each = controllers; *each; each++) {
        const unsigned score = likelihood(*each, bytes, size);
        if (score > highest || (score == highest && (*each)->evidence[OTP_WAVEFORM].level >=
                                                        best->evidence[OTP_WAVEFORM].level)) {
            best = *each;
            highest = score;
        }
    }
    *are_all_alike = true;
    for (const struct controller *const *each = controllers; *each; each++) {
        if (*each != best && highest >= DECODABLE && likelihood(*each, bytes, size) == highest) {
            buffer_list_item(others, (*each)->name);
            *are_all_alike &= are_alike(best, *each);
        }
    }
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
    bool is_clear = true;
    const struct controller *likely = choose_controller(bytes, size, &others, &is_clear);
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
    } else if (!given && !is_clear) {
        import_error(importer, 0,
                     "%zu bytes are an OTP image of the %s or of the %s, and the bytes cannot tell "
                     "which" REMEDY "name the chip with --controller",
                     size, buffer_text(&others), likely->name);
    } else {
        importer->has_guessed = !given;
        if (given && fits_blocks(likely, bytes, size) && !fits_blocks(given, bytes, size) &&
            given->otp != likely->otp)
            diag_warn(importer->diags, AT(importer->file, 0),
                      "the bytes fit the OTP map of the %s, and not that of the %s" REMEDY
                      "check --controller",
                      likely->name, given->name);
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
