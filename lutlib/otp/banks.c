/* What the bytes of an OTP image say before any waveform is decoded. */
#include "lutlib/otp/banks.h"

#include "lutlib/otp/layout.h"

#define PRESET_VCOM_BITS 0x3F

bool otp_is_blank(const struct controller *controller, const uint8_t *bytes, size_t size)
{
    return bytes_are(bytes, size, controller->otp->blank);
}

bool otp_can_become(const struct controller *controller, const uint8_t *held, const uint8_t *wanted,
                    size_t size)
{
    const uint8_t blank = controller->otp->blank;
    for (size_t i = 0; i < size; i++)
        if ((held[i] ^ blank) & ~(wanted[i] ^ blank))
            return false;
    return true;
}

bool otp_is_makers(const struct otp_map *map, size_t address)
{
    if (map->banks_without_maker >> address / map->bank_bytes & 1U)
        return false;
    return otp_span_holds(map->maker, address % map->bank_bytes);
}

bool otp_bank_is_valid(const struct otp_image *image, unsigned bank)
{
    const struct otp_map *map = image->controller->otp;
    const size_t start = (size_t)bank * map->bank_bytes;
    if (start >= image->size)
        return false;
    if (map->layout == OTP_LAYOUT_SLOTS)
        return !otp_is_blank(image->controller, &image->bytes[start], map->bank_bytes);
    return image->bytes[start] == OTP_CHECK_CODE;
}

bool otp_bank_in_use(const struct otp_image *image, unsigned *bank)
{
    const struct otp_map *map = image->controller->otp;
    for (unsigned i = 0; i < map->banks; i++) {
        *bank = (map->first_tried_bank + i) % map->banks;
        if (otp_bank_is_valid(image, *bank))
            return true;
    }
    *bank = 0;
    return false;
}

size_t otp_find_dummy(const struct otp_map *map, const uint8_t *answer, size_t otherwise)
{
    /* The byte after a check code is a bound, which is never -91 C. */
    for (size_t start = 0; start < (size_t)map->banks * map->bank_bytes; start += map->bank_bytes)
        if (answer[start] == OTP_CHECK_CODE || answer[start + 1] == OTP_CHECK_CODE)
            return answer[start + 1] == OTP_CHECK_CODE;
    return answer[0] != map->blank && answer[1] == map->blank ? 1 : otherwise;
}

static bool is_preset(const struct otp_map *map, const uint8_t *bank, size_t offset)
{
    for (const struct otp_span *span = map->presets; span < map->presets + OTP_PRESET_COUNT; span++)
        if (otp_span_holds(*span, offset))
            return bank[span->offset] == OTP_CHECK_CODE;
    return false;
}

bool otp_bank_is_unused(const struct otp_image *image, unsigned bank)
{
    const struct otp_map *map = image->controller->otp;
    const size_t start = (size_t)bank * map->bank_bytes;
    for (size_t i = start; i < start + map->bank_bytes && i < image->size; i++)
        if (image->bytes[i] != map->blank && !otp_is_makers(map, i) &&
            !is_preset(map, &image->bytes[start], i - start))
            return false;
    return true;
}

bool otp_preset_vcom(const struct otp_image *image, uint8_t *code)
{
    const struct otp_map *map = image->controller->otp;
    const struct otp_span span = map->presets[OTP_PRESET_VCOM];
    for (size_t i = 0; span.size > 0 && i < map->banks; i++) {
        const size_t at = (map->first_tried_bank + i) % map->banks * map->bank_bytes + span.offset;
        if (at < image->size && image->bytes[at] == OTP_CHECK_CODE) {
            *code = image->bytes[at + 1] & PRESET_VCOM_BITS;
            return true;
        }
    }
    return false;
}

const char *otp_bank_state(const struct otp_image *image, unsigned bank)
{
    unsigned in_use = 0;
    if (otp_bank_is_valid(image, bank) && otp_bank_in_use(image, &in_use))
        return bank == in_use ? "in use" : "superseded";
    return otp_bank_is_unused(image, bank) ? "blank" : "incomplete";
}

struct otp_options otp_image_options(const struct otp_image *image)
{
    const struct otp_map *map = image->controller->otp;
    struct otp_options options = {0};
    unsigned bank = 0;
    if (image->has_options) {
        options.ping_pong =
            otp_has_ping_pong(map) && image->options[OPTION_PING_PONG] & PING_PONG_BIT;
        otp_version_get(map, &image->options[otp_option_version(map)], &options);
    } else if (otp_bank_in_use(image, &bank)) {
        otp_version_get(map, &image->bytes[bank * map->bank_bytes + map->version.offset], &options);
    }
    return options;
}
