#include "lutc/cli/command.h"

static const struct command *const commands[] = {NULL};

const struct section review_section = {"Review", commands};
