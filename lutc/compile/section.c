#include "lutc/cli/command.h"

extern const struct command build_command;
extern const struct command check_command;
extern const struct command list_command;
extern const struct command new_command;

static const struct command *const commands[] = {&new_command, &build_command, &check_command,
                                                 &list_command, NULL};

const struct section compile_section = {"Write and compile", commands};
