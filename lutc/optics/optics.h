/* The commands that measure and model the ink. */
#ifndef LUTC_OPTICS_OPTICS_H
#define LUTC_OPTICS_OPTICS_H

#include "lutc/cli/command.h"

extern const struct command ghost_command;
extern const struct command calibrate_command;
extern const struct command fit_command;
extern const struct command simulate_command;

#endif
