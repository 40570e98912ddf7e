#include "lutlib/otp/layout.h"

#include "lutlib/base/number.h"
#include "lutlib/waveform/rule_list.h"

const struct otp_codec *otp_codec_for(const struct controller *controller, const char *file,
                                      struct diags *diags)
{
    static const struct otp_codec *const codecs[OTP_LAYOUT_COUNT] = {
        [OTP_LAYOUT_SLOTS] = &otp_slots_codec,
        [OTP_LAYOUT_BLOCKS] = &otp_blocks_codec,
    };
    const struct otp_codec *codec = codecs[controller->otp->layout];
    if (!codec)
        rule_report(diags, RULE_UNSUPPORTED, AT(file, 0),
                    "the OTP map of the %s %s, so lutc cannot make or decode its images" REMEDY
                    "load the waveform into its registers instead",
                    controller->name, controller->otp->doubt);
    return codec;
}

size_t otp_entry_start(const struct otp_map *map, size_t place)
{
    return map->first_entry + place * map->entry_stride;
}

/* Where the version keeps a byte, counted from the most significant. */
static size_t version_place(const struct otp_map *map, size_t byte)
{
    return map->version_starts_low ? map->version_bytes - 1 - byte : byte;
}

void otp_version_put(const struct waveform *waveform, uint8_t *bytes, struct diags *diags)
{
    if (!waveform->otp.has_version)
        return;
    const unsigned size = waveform->controller->otp->version_bytes;
    uint32_t rest = waveform->otp.version;
    for (unsigned i = size; i-- > 0; rest >>= 8)
        bytes[version_place(waveform->controller->otp, i)] = (uint8_t)rest;
    if (rest)
        rule_report(diags, RULE_CAPACITY, AT(waveform->file, 0),
                    "OTP version 0x%X is longer than the %u byte%s that the %s stores" REMEDY
                    "use a shorter version",
                    waveform->otp.version, size, number_plural(size), waveform->controller->name);
}

void otp_version_get(const struct otp_map *map, const uint8_t *bytes, struct otp_options *options)
{
    options->has_version = !bytes_are(bytes, map->version_bytes, map->blank);
    for (unsigned i = 0; options->has_version && i < map->version_bytes; i++)
        options->version = options->version << 8 | bytes[version_place(map, i)];
}
