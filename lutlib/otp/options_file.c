#include "lutlib/otp/options_file.h"

#include <string.h>
#include <unistd.h>

#include "lutlib/base/encoding.h"
#include "lutlib/base/file.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/otp/layout.h"

void otp_options_format(const struct otp_image *image, struct buffer *out)
{
    buffer_printf(out,
                  "# Display options of the %s OTP image beside this file; keep the two together.\n"
                  "# They %s the version.\n"
                  "%02X: ",
                  image->controller->name,
                  otp_has_ping_pong(image->controller->otp)
                      ? "say which slots are display mode 2, and hold ping-pong and"
                  : image->controller->mode_2_kinds ? "say which slots are display mode 2, and hold"
                                                    : "hold",
                  OTP_OPTIONS_ADDRESS);
    buffer_hex(out, image->options, image->controller->otp->option_bytes, " ");
    buffer_putc(out, '\n');
}

/* What follows "37:" on a line, which this cuts up; NULL for any other line. */
static const char *options_data(char *line)
{
    line[strcspn(line, "#")] = '\0';
    char *colon = strchr(line, ':');
    if (!colon)
        return NULL;
    *colon = '\0';
    uint32_t address = 0;
    return number_parse_hex(text_trim(line), &address) && address == OTP_OPTIONS_ADDRESS
               ? text_trim(colon + 1)
               : NULL;
}

static enum status take_options(const char *data, struct place place, struct otp_image *image,
                                struct diags *diags)
{
    const unsigned wanted = image->controller->otp->option_bytes;
    size_t size = 0;
    if (image->has_options)
        return diag_fail(diags, STATUS_NO, place,
                         "the display options are given twice" REMEDY
                         "keep one line for register %02X",
                         OTP_OPTIONS_ADDRESS);
    if (!number_parse_bytes(data, image->options, OTP_OPTIONS_BYTES, &size) || size != wanted)
        return diag_fail(diags, STATUS_NO, place,
                         "the display options are not %u bytes in hex" REMEDY
                         "write the file again, together with its image",
                         wanted);
    image->has_options = true;
    return STATUS_OK;
}

enum status otp_options_parse(const char *file, const char *text, struct otp_image *image,
                              struct diags *diags)
{
    struct arena arena = {0};
    char *rest = arena_copy_text(&arena, text);
    enum status status = STATUS_OK;
    image->has_options = false;
    for (int line = 1; rest && status == STATUS_OK; line++) {
        const char *data = options_data(strsep(&rest, "\n"));
        if (data)
            status = take_options(data, AT(file, line), image, diags);
    }
    arena_free(&arena);
    return status;
}

static enum status load_if_present(const char *path, struct otp_image *image, struct diags *diags)
{
    if (access(path, F_OK) != 0)
        return STATUS_OK;
    struct decoded decoded = {0};
    enum status status = encoding_read_file(path, MEBIBYTE, &decoded, diags);
    if (status == STATUS_OK)
        status = otp_options_parse(path, buffer_text(&decoded.text), image, diags);
    buffer_free(&decoded.text);
    return status;
}

enum status otp_options_load(const char *image_path, struct otp_image *image, struct diags *diags)
{
    if (!otp_needs_options(image->controller) || text_equal(image_path, "-"))
        return STATUS_OK;
    struct arena arena = {0};
    const char *path = arena_printf(&arena, "%s" OTP_OPTIONS_SUFFIX, image_path);
    enum status status = load_if_present(path, image, diags);
    const char *dot = strrchr(file_base_name(image_path), '.');
    if (status == STATUS_OK && !image->has_options && dot && !text_equal(dot, OTP_OPTIONS_SUFFIX)) {
        path = arena_printf(&arena, "%.*s" OTP_OPTIONS_SUFFIX, (int)(dot - image_path), image_path);
        status = load_if_present(path, image, diags);
    }
    arena_free(&arena);
    return status;
}
