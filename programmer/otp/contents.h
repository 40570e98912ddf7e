/* What a panel's OTP holds, and reading it so that silence or stale RAM is never taken for it. */
#ifndef PROGRAMMER_OTP_CONTENTS_H
#define PROGRAMMER_OTP_CONTENTS_H

#include "programmer/otp/job.h"
#include "programmer/panel/panel.h"

struct otp_contents {
    /* All banks, and the display options. The bytes count only as far as `known_bytes`: 0 where
     * the waveform area was not read, and short where the chip gives out no more. */
    struct otp_image image;
    size_t known_bytes;
    /* As it is, partly burnt or in a bank without its check code too. Its length is the map's. */
    uint8_t user_id[USER_ID_MAX_BYTES];
    /* The VCOM cell, on a chip that has one; else the code that all blocks in use agree on. */
    bool has_vcom;
    uint8_t vcom_code;
};

/* Reads everything twice; STATUS_DEVICE where the two differ, or where bytes did not come from
 * OTP. Without `with_area`, a waveform area that holds nothing else is left out. */
enum status otp_contents_read(const struct panel *panel, const struct procedures *procedures,
                              bool with_area, struct otp_contents *contents, struct diags *diags);

bool otp_is_blank(const struct controller *controller, const uint8_t *bytes, size_t size);
/* Whether burning more bits can turn `held` into exactly `wanted`. */
bool otp_can_become(const struct controller *controller, const uint8_t *held, const uint8_t *wanted,
                    size_t size);

#endif
