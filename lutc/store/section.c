#include "lutc/cli/command.h"

static const struct command *const commands[] = {NULL};

const struct section store_section = {"Keep versions", commands};
