/* Taking an OTP image from a file: which of its bytes are burnt, and what speaks against them. */
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/otp/banks.h"
#include "lutlib/otp/options_file.h"
#include "programmer/burn/burn_job.h"

enum status otp_image_read(const struct controller *controller, const char *path,
                           struct otp_image *image, struct diags *diags)
{
    struct buffer bytes = {0};
    enum status status = file_read(path, MEBIBYTE, &bytes, diags);
    if (status == STATUS_OK)
        status = otp_image_from_bytes(controller, buffer_text(&bytes), bytes.size, file_label(path),
                                      image, diags);
    buffer_free(&bytes);
    return status;
}

/* Of a dump with both banks only the one in use is burnt, which leaves the spare free. */
static void keep_bank(struct otp_image *image, unsigned bank, const char *file, struct diags *diags)
{
    const struct otp_map *map = image->controller->otp;
    if (image->size <= map->bank_bytes || map->layout == OTP_LAYOUT_UNKNOWN)
        return;
    memmove(image->bytes, &image->bytes[bank * map->bank_bytes], map->bank_bytes);
    image->size = map->bank_bytes;
    diag_note(diags, AT(file, 0), "only bank %u of the image is used: the bank that a chip runs",
              bank);
}

static void blank_makers_bytes(struct otp_image *image, const char *file, struct diags *diags)
{
    const struct otp_map *map = image->controller->otp;
    size_t count = 0;
    for (size_t i = 0; i < image->size; i++) {
        if (otp_is_makers(map, i) && image->bytes[i] != map->blank) {
            image->bytes[i] = map->blank;
            count++;
        }
    }
    if (count > 0)
        diag_note(diags, AT(file, 0), "skipped: %zu byte%s of the chip maker's", count,
                  number_plural(count));
}

enum status given_image_read(const struct burn_request *request, struct otp_image *image,
                             struct diags *diags)
{
    const char *file = file_label(request->image_path);
    enum status status = otp_image_read(request->controller, request->image_path, image, diags);
    if (status == STATUS_OK)
        status = otp_options_load(request->image_path, image, diags);
    if (status != STATUS_OK)
        return status;
    if (otp_needs_options(request->controller) && !image->has_options)
        return diag_fail(diags, STATUS_NO, AT(file, 0),
                         "the image needs the display mode of each slot" REMEDY
                         "put its 0x37 bytes in %s" OTP_OPTIONS_SUFFIX
                         ", as 'lutc build' and 'lutc otp read' do",
                         file);
    /* A dump may stop short of the chip maker's bytes, and of nothing else. */
    const struct otp_map *map = request->controller->otp;
    for (; image->size % map->bank_bytes != 0; image->size++)
        if (!otp_is_makers(map, image->size))
            return diag_fail(diags, STATUS_NO, AT(file, 0),
                             "the image ends at byte %zu, inside a bank" REMEDY
                             "give the whole image",
                             image->size);
    unsigned bank = 0;
    if (!otp_bank_in_use(image, &bank))
        return diag_fail(diags, STATUS_NO, AT(file, 0),
                         "the image is blank or has no check code, so no chip would run it" REMEDY
                         "use an image from 'lutc build --format otp' or a programmed panel");
    /* Moved to another bank, they would pass for the user's. */
    if (map->banks_without_maker)
        blank_makers_bytes(image, file, diags);
    keep_bank(image, bank, file, diags);
    blank_makers_bytes(image, file, diags);
    return STATUS_OK;
}

/* A dump of one panel would give its ID to every copy. */
static void warn_of_user_id(const struct otp_image *image, const char *file, struct diags *diags)
{
    const struct otp_span span = image->controller->otp->user_id;
    if (otp_is_blank(image->controller, &image->bytes[span.offset], span.size))
        return;
    struct buffer id = {0};
    user_id_format(&image->bytes[span.offset], span.size, &id);
    diag_warn(diags, AT(file, 0),
              "the image holds the User ID %s, which is burnt with it" REMEDY
              "give this panel its own with --user-id",
              buffer_text(&id));
    buffer_free(&id);
}

/* All that can be said of an image whose map is unknown: its relatives' maps cannot be its own. */
static void warn_of_other_maps(const struct otp_image *image, const char *file, struct diags *diags)
{
    struct buffer others = {0};
    struct diags ignored = {0};
    for (const struct controller *const *other = controllers; *other; other++) {
        struct otp_image theirs;
        if (otp_image_from_bytes(*other, image->bytes, image->size, file, &theirs, &ignored) ==
                STATUS_OK &&
            otp_confirm_map(&theirs, file, &ignored) == STATUS_OK)
            buffer_list_item(&others, (*other)->name);
    }
    if (others.size > 0)
        diag_warn(diags, AT(file, 0),
                  "the image decodes by the OTP map of another chip (%s), so it is probably not "
                  "for the %s" REMEDY "check where it came from",
                  buffer_text(&others), image->controller->name);
    diags_free(&ignored);
    buffer_free(&others);
}

/* An image does not say its kind. The panel's colours settle that only if the image drives red. */
static bool drives_red(const struct otp_image *image)
{
    const struct otp_decode_request request = {.file = "", .name = "image"};
    struct waveform *guessed = NULL;
    struct diags ignored = {0};
    bool found = false;
    otp_decode(image, &request, &guessed, &ignored);
    for (size_t i = 0; guessed && i < guessed->mode_count; i++)
        found |= guessed->modes[i]->kind == KIND_COLOR;
    waveform_free(guessed);
    diags_free(&ignored);
    return found;
}

static enum status run_rules(const struct burn_request *request, const struct burn_job *job,
                             const char *file, struct diags *diags)
{
    const struct otp_image *image = &job->image;
    if (!otp_holds_vcom(job->controller) && job->vcom != VCOM_GIVEN)
        return diag_fail(diags, STATUS_NO, AT(file, 0),
                         "an image of the %s has no VCOM, which the rules need" REMEDY
                         "give --vcom in volts",
                         job->controller->name);
    struct otp_decode_request decode = {
        .file = file,
        .name = "image",
        .has_kind = request->kind || (request->profile->has_red && drives_red(image)),
        .kind = KIND_COLOR,
    };
    if (request->kind && !kind_lookup(request->kind, &decode.kind, diags))
        return STATUS_USAGE;
    struct waveform *waveform = NULL;
    const size_t errors = diags->errors;
    const enum status status = otp_decode(image, &decode, &waveform, diags);
    if (status == STATUS_OK) {
        otp_add_vcom_cell(waveform, job->vcom_code);
        waveform_set_profile(waveform, request->profile, 0, diags);
        rules_check(waveform, (struct check_options){true, request->check.dc_tolerance_vs}, diags);
    }
    waveform_free(waveform);
    return status == STATUS_OK && diags->errors > errors ? STATUS_NO : status;
}

enum status given_image_check(const struct burn_request *request, const struct burn_job *job,
                              struct diags *diags)
{
    const char *file = file_label(request->image_path);
    const struct otp_image *image = &job->image;
    if (!request->user_id)
        warn_of_user_id(image, file, diags);
    if (image->controller->otp->layout != OTP_LAYOUT_UNKNOWN)
        return run_rules(request, job, file, diags);
    diag_note(diags, AT(file, 0), "no rule was run, since the OTP map of the %s is unknown",
              image->controller->name);
    warn_of_other_maps(image, file, diags);
    return STATUS_OK;
}
