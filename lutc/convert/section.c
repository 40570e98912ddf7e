#include "lutc/cli/command.h"

static const struct command *const commands[] = {NULL};

const struct section convert_section = {"Start from a driver", commands};
