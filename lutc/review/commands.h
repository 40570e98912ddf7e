/* The commands that explain and compare waveforms. */
#ifndef LUTC_REVIEW_COMMANDS_H
#define LUTC_REVIEW_COMMANDS_H

#include "lutc/cli/command.h"

extern const struct command show_command;

#endif
