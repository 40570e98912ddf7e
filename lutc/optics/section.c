#include "lutc/cli/command.h"

static const struct command *const commands[] = {NULL};

const struct section optics_section = {"Measure and model the ink", commands};
