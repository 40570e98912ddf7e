/* lutc import */
#ifndef LUTC_CONVERT_IMPORT_H
#define LUTC_CONVERT_IMPORT_H

#include "lutc/cli/command.h"

extern const struct command import_command;

#endif
