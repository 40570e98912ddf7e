/* Saying which bytes differ between two states of a panel. */
#ifndef PROGRAMMER_BURN_CHANGES_H
#define PROGRAMMER_BURN_CHANGES_H

#include "programmer/burn/burn.h"

/* Fills an empty buffer with such as "2 bytes of the waveform area (0x10, 0x5F)". */
void changes_format(const struct otp_contents *a, const struct otp_contents *b, struct buffer *out);
/* For a burn that changed the panel, and not to what was wanted. */
void changes_report(const struct burn_plan *plan, const struct otp_contents *after,
                    struct diags *diags);

#endif
