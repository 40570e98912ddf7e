/* What `otp burn` and `otp verify` share: the options that say what OTP should hold, and the table
 * that sets a panel against that. */
#ifndef LUTC_PANEL_OTP_ORDER_H
#define LUTC_PANEL_OTP_ORDER_H

#include "lutc/panel/facts.h"
#include "lutc/panel/target.h"
#include "programmer/otp/burn.h"

/* --image, --user-id, --vcom, --mode, --assume-chip */
extern const struct option_spec order_options[];

/* Starts as {0}. */
struct order {
    struct waveform *waveform; /* or NULL */
    struct target target;
    struct burn_job job;
    struct burn_unit unit;
    struct preflight found;
};

/* Checks everything that needs no device, and then opens it and reads the panel. */
enum status order_start(const struct args *args, bool compare_only, struct order *order,
                        struct diags *diags);
/* Frees the order, and gives the exit code for work that ended with `status`. */
enum status order_close(struct order *order, enum status status, struct diags *diags);

/* Sets the JSON key, and gives a line of text, or "" where there is nothing to add. */
const char *order_describe_loading(enum loading loading, struct facts *facts);

/* Appends a table of the regions, and gives them as JSON. `verdicts` words each region_state. */
json_t *order_describe(const struct order *order, const struct burn_plan *plan,
                       const char *const *verdicts, struct buffer *out);

#endif
