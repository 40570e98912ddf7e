/* The subcommands of `lutc panel` and `lutc otp`. */
#ifndef LUTC_PANEL_COMMANDS_H
#define LUTC_PANEL_COMMANDS_H

#include "lutc/cli/command.h"

extern const struct command panel_probe_command;
extern const struct command panel_load_command;
extern const struct command panel_read_command;
extern const struct command panel_vcom_command;

extern const struct command otp_read_command;
extern const struct command otp_burn_command;
extern const struct command otp_verify_command;
extern const struct command otp_procedure_command;

#endif
