/* Making an OTP image, taking one from bytes, and its VCOM codes. */
#include <string.h>

#include "lutlib/otp/entry.h"
#include "lutlib/otp/layout.h"
#include "lutlib/waveform/rule_list.h"

/* Dumps often stop short of the chip maker's bytes. */
#define OPTIONAL_TAIL_BYTES 16
#define HOLDER "an OTP image"

bool otp_needs_options(const struct controller *controller)
{
    return controller->otp->layout == OTP_LAYOUT_SLOTS;
}

static void start_blank(const struct controller *controller, size_t size, struct otp_image *image)
{
    *image = (struct otp_image){.controller = controller, .size = size};
    memset(image->bytes, controller->otp->blank, sizeof image->bytes);
}

enum status otp_encode(const struct waveform *waveform, struct otp_image *image,
                       struct diags *diags)
{
    return otp_encode_beside(waveform, FIELD_COUNT, image, diags);
}

enum status otp_encode_beside(const struct waveform *waveform, enum field elsewhere,
                              struct otp_image *image, struct diags *diags)
{
    const size_t errors = diags->errors;
    start_blank(waveform->controller, waveform->controller->otp->bank_bytes, image);
    const struct otp_codec *codec = otp_codec_for(waveform->controller, waveform->file, diags);
    if (!codec)
        return STATUS_NO;
    if (!otp_can_encode(waveform->controller->otp)) {
        rule_report(diags, RULE_UNSUPPORTED, AT(waveform->file, 0),
                    "the OTP map of the %s %s, so lutc cannot make its images" REMEDY
                    "load the waveform into its registers instead",
                    waveform->controller->name, waveform->controller->otp->doubt);
        return STATUS_NO;
    }
    otp_entry_check_settings(waveform, HOLDER, diags);
    const struct otp_map *map = waveform->controller->otp;
    if (waveform->otp.ping_pong && !otp_has_ping_pong(map))
        rule_report(diags, RULE_UNSUPPORTED, AT(waveform->file, 0),
                    "the %s has no ping-pong option" REMEDY "remove ping-pong from <otp>",
                    waveform->controller->name);
    codec->encode(waveform, image, diags);
    if (diags->errors != errors)
        return STATUS_NO;
    otp_entry_warn_of_losses(waveform, HOLDER, elsewhere, diags);
    return STATUS_OK;
}

bool otp_size_fits(const struct controller *controller, size_t size)
{
    const struct otp_map *map = controller->otp;
    const size_t slack = map->layout == OTP_LAYOUT_SLOTS ? 0 : OPTIONAL_TAIL_BYTES;
    const size_t whole =
        size > map->bank_bytes ? (size_t)map->bank_bytes * map->banks : map->bank_bytes;
    return size <= whole && size + slack >= whole;
}

enum status otp_image_from_bytes(const struct controller *controller, const void *bytes,
                                 size_t size, const char *file, struct otp_image *image,
                                 struct diags *diags)
{
    const struct otp_map *map = controller->otp;
    if (otp_size_fits(controller, size)) {
        start_blank(controller, size, image);
        memcpy(image->bytes, bytes, size);
        return STATUS_OK;
    }
    struct buffer others = {0};
    for (const struct controller *const *other = controllers; *other; other++)
        if (otp_size_fits(*other, size))
            buffer_list_item(&others, (*other)->name);
    struct buffer sizes = {0};
    buffer_printf(&sizes, "%u", map->bank_bytes);
    if (map->banks > 1)
        buffer_printf(&sizes, " or %d", map->bank_bytes * map->banks);
    diag_error(diags, AT(file, 0),
               "an OTP image of the %s has %s bytes, but this file has %zu" REMEDY "%s%s",
               controller->name, sizes.data, size,
               others.size ? "check the controller, since that is the size for "
                           : "check that the file is complete",
               buffer_text(&others));
    buffer_free(&sizes);
    buffer_free(&others);
    return STATUS_NO;
}

bool otp_holds_vcom(const struct controller *controller)
{
    const struct field_spec *vcom = &controller->fields[FIELD_VCOM];
    return otp_entry_offset(controller->otp, vcom->address, vcom->byte, &(size_t){0});
}

void otp_add_vcom_cell(struct waveform *waveform, uint8_t code)
{
    const struct controller *controller = waveform->controller;
    for (size_t m = 0; m < waveform->mode_count && !otp_holds_vcom(controller); m++) {
        const struct mode *mode = waveform->modes[m];
        for (size_t b = 0; b < mode->band_count; b++) {
            struct band *band = mode->bands[b];
            image_put(&band->image, controller->fields[FIELD_VCOM].address, &code, 1);
            band_set_image(band, controller, mode->kind, &band->image);
        }
    }
}

static size_t find_vcom_bytes(const struct otp_image *image, size_t offsets[OTP_MAX_ENTRIES])
{
    const struct field_spec *vcom = &image->controller->fields[FIELD_VCOM];
    struct diags unwanted = {0};
    struct otp_index index = {0};
    size_t in_entry = 0;
    const struct otp_codec *codec = otp_codec_for(image->controller, NULL, &unwanted);
    if (codec && otp_entry_offset(image->controller->otp, vcom->address, vcom->byte, &in_entry))
        codec->index(image, NULL, &index, &unwanted);
    diags_free(&unwanted);
    for (size_t i = 0; i < index.count; i++)
        offsets[i] = index.entries[i].offset + in_entry;
    return index.count;
}

size_t otp_vcom_read(const struct otp_image *image, uint8_t codes[OTP_MAX_ENTRIES])
{
    size_t offsets[OTP_MAX_ENTRIES];
    const size_t count = find_vcom_bytes(image, offsets);
    for (size_t i = 0; i < count; i++)
        codes[i] = image->bytes[offsets[i]];
    return count;
}

size_t otp_vcom_replace(struct otp_image *image, uint8_t code)
{
    size_t offsets[OTP_MAX_ENTRIES];
    const size_t count = find_vcom_bytes(image, offsets);
    for (size_t i = 0; i < count; i++)
        image->bytes[offsets[i]] = code;
    return count;
}
