/* A panel's own waveforms, by whichever way its chip allows. */
#ifndef PROGRAMMER_OTP_FACTORY_H
#define PROGRAMMER_OTP_FACTORY_H

#include "programmer/otp/contents.h"

/* Asks no device: STATUS_NO, with the reason, for a chip that allows no way. */
enum status factory_check(const struct controller *controller, struct diags *diags);
/* From the OTP dump, or else by a sweep; `*swept` says which. The panel has been identified.
 * STATUS_NO where it holds no waveform. The rules are not run. */
enum status factory_read(const struct panel *panel, const struct procedures *procedures,
                         const struct otp_decode_request *request, struct waveform **waveform,
                         bool *swept, struct diags *diags);

#endif
