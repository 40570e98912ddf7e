/* Subcommands as descriptors. Parsing, --help, the man page and completion all read these. */
#ifndef LUTC_CLI_COMMAND_H
#define LUTC_CLI_COMMAND_H

#include <limits.h>

#include "lutlib/base/diag.h"

struct option_spec {
    const char *name;  /* without dashes; NULL ends a list */
    char letter;       /* or 0 */
    const char *value; /* its name in the help, such as FILE; NULL for a flag */
    const char *help;
};

struct args;

#define ANY_NUMBER UINT_MAX
#define COMMAND_MAX_OPTION_LISTS 6

struct command {
    const char *name;
    const char *operands; /* for the usage line */
    const char *summary;  /* one line, no full stop */
    const char *details;  /* paragraphs, which the help wraps; or NULL */
    const char *examples; /* command lines, each ending in a newline */
    const struct option_spec *options[COMMAND_MAX_OPTION_LISTS]; /* lists, shared or its own */
    unsigned min_operands;
    unsigned max_operands;
    /* What is left in `diags` is printed afterwards. The result is the exit code. */
    enum status (*run)(const struct args *args, struct diags *diags);
    const struct command *const *subcommands; /* in place of `run`; ends with NULL */
};

/* A heading of the main help. Its commands have a folder in lutc/. */
struct section {
    const char *title;
    const struct command *const *commands; /* ends with NULL */
};

/* In lutc/commands.c. Ends with a NULL title. */
extern const struct section sections[];

/* --help, printed from these tables. */
void help_main(struct buffer *out);
/* `path` is what the user types, such as "lutc store add". */
void help_command(const struct command *command, const char *path, struct buffer *out);

#endif
