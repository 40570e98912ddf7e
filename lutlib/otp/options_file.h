/* The .regs file beside a Solomon OTP image, which holds its display options. */
#ifndef LUTLIB_OTP_OPTIONS_FILE_H
#define LUTLIB_OTP_OPTIONS_FILE_H

#include "lutlib/otp/image.h"

/* Added to the image's whole name, so that it never replaces a listing of the same waveform. */
#define OTP_OPTIONS_SUFFIX ".regs"

/* Appends the file's text. */
void otp_options_format(const struct otp_image *image, struct buffer *out);
/* Takes the options from such a text. STATUS_NO where its line for them is malformed or is there
 * twice; a text without one leaves `has_options` false. */
enum status otp_options_parse(const char *file, const char *text, struct otp_image *image,
                              struct diags *diags);
/* Looks beside `shelf.otp` for `shelf.otp.regs`, then `shelf.regs`. Finding neither is no error,
 * and leaves `has_options` false. Does nothing for a controller without options. */
enum status otp_options_load(const char *image_path, struct otp_image *image, struct diags *diags);

#endif
