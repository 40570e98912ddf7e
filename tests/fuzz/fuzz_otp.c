/* OTP dumps and their options file. What decodes also goes through every export format.
 *
 * The first byte picks the controller. Text up to a NUL is the options file, and the rest are
 * patches to a small valid image: two bytes of address, then the value. */
#include <string.h>

#include "lutlib/export/export.h"
#include "lutlib/otp/options_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void make_image(const uint8_t *patches, size_t size, struct otp_image *image)
{
    const struct otp_map *map = image->controller->otp;
    image->size = (size_t)map->bank_bytes * map->banks;
    memset(image->bytes, map->blank, sizeof image->bytes);
    image->bytes[0] = OTP_CHECK_CODE;
    image->bytes[map->first_entry] = 0x3C;
    image->bytes[map->bounds.offset] = image->bytes[map->bounds.offset + 2] = 0x7F;
    for (size_t at = 0; at + 3 <= size; at += 3)
        image->bytes[(size_t)(patches[at] << 8 | patches[at + 1]) % image->size] = patches[at + 2];
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    size_t controller_count = 0;
    while (controllers[controller_count])
        controller_count++;
    if (size == 0 || controller_count == 0)
        return 0;
    struct arena arena = {0};
    struct diags diags = {0};
    struct otp_image image = {.controller = controllers[data[0] % controller_count]};
    const char *text = arena_copy(&arena, data + 1, size - 1);
    const size_t used = 1 + strlen(text);
    make_image(data + used, size - used, &image);
    if (otp_needs_options(image.controller))
        otp_options_parse("options", text, &image, &diags);

    struct waveform *waveform = NULL;
    otp_decode(&image, &(struct otp_decode_request){.file = "dump", .name = text}, &waveform,
               &diags);
    otp_confirm_map(&image, "dump", &diags);
    otp_vcom_replace(&image, data[0]);
    for (size_t i = 0; waveform && export_formats[i]; i++) {
        struct export_output output = {0};
        export_waveform(export_formats[i], waveform, false, &output, &diags);
        export_output_free(&output);
    }
    waveform_free(waveform);
    diags_free(&diags);
    arena_free(&arena);
    return 0;
}
