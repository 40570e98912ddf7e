#include "lutc/cli/command.h"

static const struct command *const commands[] = {NULL};

const struct section compile_section = {"Write and compile", commands};
