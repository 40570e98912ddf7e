/* The options of every command that talks to a panel, and opening the device by them. */
#ifndef LUTC_PANEL_DEVICE_H
#define LUTC_PANEL_DEVICE_H

#include "lutc/cli/args.h"
#include "programmer/bus/bus.h"

/* --device, --trace, --vcd */
extern const struct option_spec device_options[];
/* --assume-chip, which sets `assumed` in a struct panel. */
extern const struct option_spec assume_chip_options[];
/* clang-format off */
#define ASSUME_CHIP_OPTION {"assume-chip", 0, NULL, "skip the chip tests, but a burn still needs reads that work"}
/* clang-format on */

/* Opens the bus. From here on SIGINT, SIGTERM and SIGHUP only cancel it, and interrupt a blocking
 * read, so that VPP goes off on every way out. `chip` and `allow_tray` are as in bus_config. */
enum status device_open(const struct args *args, const char *chip, bool allow_tray,
                        struct bus **bus, struct diags *diags);
/* Closes the bus, and gives the exit code for a command whose work ended with `status`. */
enum status device_close(struct bus *bus, enum status status, struct diags *diags);

/* For a command that waits before it opens the device. */
void device_catch_signals(void);
bool device_is_cancelled(void);

#endif
