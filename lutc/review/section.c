/* The review commands' heading in the help. */
#include "lutc/review/commands.h"

static const struct command *const commands[] = {&show_command, NULL};

const struct section review_section = {"Review", commands};
