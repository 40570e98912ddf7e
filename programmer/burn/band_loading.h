/* Asking the chip to load each band from its OTP. Bytes that read back right prove only that the
 * burn and the read agree on where they lie: both could be wrong. */
#ifndef PROGRAMMER_BURN_BAND_LOADING_H
#define PROGRAMMER_BURN_BAND_LOADING_H

#include "programmer/burn/burn_job.h"
#include "programmer/otp/contents.h"

enum loading {
    LOADING_NOT_ASKED, /* the job has no waveform, or the bytes are already wrong */
    LOADING_CONFIRMED,
    LOADING_CANNOT_TELL,
    LOADING_WRONG,
};

/* "not-asked", "confirmed", "cannot-tell" or "wrong". */
const char *loading_name(enum loading loading);

/* On a chip that is awake and whose OTP reads as `image`. LOADING_WRONG comes with an error that
 * names the band, and STATUS_OK: any other status is trouble with the device. */
enum status otp_check_loading(const struct panel *panel, const struct otp_image *image,
                              enum loading *loading, struct diags *diags);

#endif
