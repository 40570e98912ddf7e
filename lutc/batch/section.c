#include "lutc/cli/command.h"

static const struct command *const commands[] = {NULL};

const struct section batch_section = {"Run a production line", commands};
