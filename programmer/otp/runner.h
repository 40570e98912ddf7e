/* Running a procedure on a panel that has been identified. */
#ifndef PROGRAMMER_OTP_RUNNER_H
#define PROGRAMMER_OTP_RUNNER_H

#include "programmer/otp/procedure.h"
#include "programmer/panel/panel.h"

struct procedure_run {
    const uint8_t *payloads[PAYLOAD_COUNT];
    /* What a <compare> may also find, or NULL. It is not known whether a chip reads back a staged
     * cell or the burnt one; and were the old value staged, burning it would change nothing. */
    const uint8_t *old_payloads[PAYLOAD_COUNT];
    uint8_t *area;   /* for <read> */
    bool burn_began; /* set once a burn command may have reached the chip */
    bool vpp_was_on; /* likewise */
};

/* After a failure VPP is off, as far as the adapter can still be reached. */
enum status procedure_run(const struct panel *panel, const struct procedure *procedure,
                          struct procedure_run *run, struct diags *diags);

#endif
