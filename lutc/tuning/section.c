#include "lutc/cli/command.h"

static const struct command *const commands[] = {NULL};

const struct section tuning_section = {"Tune", commands};
