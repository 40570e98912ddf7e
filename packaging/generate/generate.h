/* Writes the man page and the shell completions from the command's own tables, at build time. */
#ifndef PACKAGING_GENERATE_GENERATE_H
#define PACKAGING_GENERATE_GENERATE_H

#include "lutc/cli/command.h"

/* A command with the words that lead to it, such as "store add". */
struct entry {
    const char *path;
    const struct command *command;
    const struct option_spec **options;
    size_t option_count;
};

struct entries {
    struct entry *items; /* a group stands before its subcommands */
    size_t count;
    struct arena arena;
};

void write_manual(const struct entries *entries, struct buffer *out);
void write_bash(const struct entries *entries, struct buffer *out);
void write_zsh(const struct entries *entries, struct buffer *out);

#endif
