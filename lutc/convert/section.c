/* The commands that start from what a user already has. */
#include "lutc/convert/import.h"

static const struct command *const commands[] = {&import_command, NULL};

const struct section convert_section = {"Start from a driver", commands};
