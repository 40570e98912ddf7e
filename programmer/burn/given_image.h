/* An OTP image that comes as a file, and not from a waveform. */
#ifndef PROGRAMMER_BURN_GIVEN_IMAGE_H
#define PROGRAMMER_BURN_GIVEN_IMAGE_H

#include "programmer/burn/burn_job.h"

/* The file as it is, without its options. */
enum status otp_image_read(const struct controller *controller, const char *path,
                           struct otp_image *image, struct diags *diags);
/* What is burnt of request->image_path: the bank in use, with its options, and without the chip
 * maker's bytes. */
enum status given_image_read(const struct burn_request *request, struct otp_image *image,
                             struct diags *diags);
/* Runs the rules strictly, where the map is known. That needs a profile. */
enum status given_image_check(const struct burn_request *request, const struct otp_image *image,
                              struct diags *diags);

#endif
