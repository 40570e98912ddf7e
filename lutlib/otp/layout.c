#include "lutlib/otp/layout.h"

#include "lutlib/base/number.h"
#include "lutlib/waveform/rule_list.h"

bool otp_has_codec(const struct otp_map *map)
{
    /* The codec of slots knows only ranges of three bytes. */
    return map->layout == OTP_LAYOUT_SLOTS ? map->bounds.size == 3 * map->entries
                                           : map->layout != OTP_LAYOUT_UNKNOWN;
}

const struct otp_codec *otp_codec_for(const struct controller *controller, const char *file,
                                      struct diags *diags)
{
    static const struct otp_codec *const codecs[OTP_LAYOUT_COUNT] = {
        [OTP_LAYOUT_SLOTS] = &otp_slots_codec,
        [OTP_LAYOUT_BLOCKS] = &otp_blocks_codec,
    };
    const struct otp_codec *codec =
        otp_has_codec(controller->otp) ? codecs[controller->otp->layout] : NULL;
    if (!codec)
        rule_report(
            diags, RULE_UNSUPPORTED, AT(file, 0),
            "the OTP map of the %s is unknown, so lutc cannot make or decode its images" REMEDY
            "load the waveform into its registers instead",
            controller->name);
    return codec;
}

size_t otp_entry_start(const struct otp_map *map, size_t place)
{
    return map->first_entry + place * map->entry_stride;
}

void otp_version_put(const struct waveform *waveform, uint8_t *bytes, struct diags *diags)
{
    if (!waveform->otp.has_version)
        return;
    const unsigned size = waveform->controller->otp->version_bytes;
    uint32_t rest = waveform->otp.version;
    for (unsigned i = size; i-- > 0; rest >>= 8)
        bytes[i] = (uint8_t)rest;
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
        options->version = options->version << 8 | bytes[i];
}
