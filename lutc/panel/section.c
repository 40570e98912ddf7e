#include "lutc/cli/command.h"

static const struct command *const commands[] = {NULL};

const struct section panel_section = {"Program one panel", commands};
