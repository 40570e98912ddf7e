#include "lutc/optics/optics.h"

static const struct command *const commands[] = {&ghost_command, &calibrate_command, &fit_command,
                                                 &simulate_command, NULL};

const struct section optics_section = {"Measure and model the ink", commands};
