/* What `otp burn` and `otp verify` share: the options that say what OTP should hold, and the table
 * that sets a panel against that. */
#ifndef LUTC_PANEL_OTP_BURN_SETUP_H
#define LUTC_PANEL_OTP_BURN_SETUP_H

#include "lutc/panel/facts.h"
#include "lutc/panel/target.h"
#include "programmer/burn/burn.h"

/* --image, --user-id, --vcom, --mode, --assume-chip */
extern const struct option_spec setup_options[];

/* Starts as {0}. */
struct burn_setup {
    struct waveform *waveform; /* or NULL */
    struct target target;
    struct burn_job job;
    struct burn_unit unit;
    struct preflight found;
};

/* Checks everything that needs no device, and then opens it and reads the panel. */
enum status setup_start(const struct args *args, bool compare_only, struct burn_setup *setup,
                        struct diags *diags);
/* Frees the setup, and gives the exit code for work that ended with `status`. */
enum status setup_close(struct burn_setup *setup, enum status status, struct diags *diags);

/* Sets the JSON key, and gives a line of text, or "" where there is nothing to add. */
const char *setup_describe_loading(enum loading loading, struct facts *facts);

/* Appends a table of the regions, and gives them as JSON. `verdicts` words each region_state. */
json_t *setup_describe(const struct burn_setup *setup, const struct burn_plan *plan,
                       const char *const *verdicts, struct buffer *out);

#endif
