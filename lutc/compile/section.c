#include "lutc/cli/command.h"

extern const struct command build_command;
extern const struct command check_command;

static const struct command *const commands[] = {&build_command, &check_command, NULL};

const struct section compile_section = {"Write and compile", commands};
