/* What a panel's OTP holds, and reading it so that silence or stale RAM is never taken for it. */
#ifndef PROGRAMMER_OTP_CONTENTS_H
#define PROGRAMMER_OTP_CONTENTS_H

#include "lutlib/otp/banks.h"
#include "programmer/otp/procedure.h"
#include "programmer/panel/family.h"
#include "programmer/panel/panel.h"

struct otp_contents {
    /* All banks, and the display options. The bytes count only as far as `known_bytes`: all,
     * or 0 where the waveform area was not read. */
    struct otp_image image;
    size_t known_bytes;
    bool area_is_stale;      /* the read failed because the chip left its RAM as it was */
    uint8_t ram_dummy_bytes; /* of the panel that was read, for the burn that follows */
    /* As it is, partly burnt or in a bank without its check code too. Its length is the map's. */
    uint8_t user_id[USER_ID_MAX_BYTES];
    /* The VCOM cell, on a chip that has one; else the code that all blocks in use agree on. */
    bool has_vcom;
    uint8_t vcom_code;
};

/* Straight after identifying or a reset, since a register may hide its cell otherwise.
 * Reads everything twice; STATUS_DEVICE where the two differ, or where bytes did not come from
 * OTP. A waveform area that holds nothing else is left out without `with_area`, and where
 * there is no procedure to read it. */
enum status otp_contents_read(const struct panel *panel, const struct procedures *procedures,
                              bool with_area, struct otp_contents *contents, struct diags *diags);

/* Fills in the User ID and VCOM of a chip that keeps them in its waveform area. */
void otp_contents_derive(struct otp_contents *contents);
/* In every byte that was read, apart from the chip maker's. */
bool otp_contents_equal(const struct otp_contents *a, const struct otp_contents *b);

/* factory.c: a panel's own waveforms, by whichever way its chip allows. */
/* Asks no device: STATUS_NO, with the reason, for a chip that allows no way. */
enum status factory_check(const struct controller *controller, struct diags *diags);
/* From the OTP dump, or else by a sweep; `*swept` says which. The panel has been identified.
 * STATUS_NO where it holds no waveform. The rules are not run. */
enum status factory_read(const struct panel *panel, const struct procedures *procedures,
                         const struct otp_decode_request *request, struct waveform **waveform,
                         bool *swept, struct diags *diags);

#endif
