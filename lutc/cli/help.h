/* --help, printed from the command tables. */
#ifndef LUTC_CLI_HELP_H
#define LUTC_CLI_HELP_H

#include "lutc/cli/command.h"

void help_main(struct buffer *out);
/* `path` is what the user types, such as "lutc store add". */
void help_command(const struct command *command, const char *path, struct buffer *out);

#endif
