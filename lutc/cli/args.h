/* A subcommand's parsed arguments. */
#ifndef LUTC_CLI_ARGS_H
#define LUTC_CLI_ARGS_H

#include "lutc/cli/command.h"

struct args {
    const struct command *command;
    const char *path; /* such as "lutc store add" */
    const char **operands;
    size_t operand_count;
    struct given_option {
        const struct option_spec *spec;
        const char *value;
    } * options;
    size_t option_count;
    bool wants_help;
};

/* Set `command` and `path` first. Options may stand anywhere, as `--name value`, `--name=value`
 * or `-x value`. Abbreviations are refused, since a later option would break them. */
enum status args_parse(struct arena *arena, struct args *args, char *const *words, size_t count,
                       struct diags *diags);

/* NULL where the option is not given. */
const char *args_text(const struct args *args, const char *name);
bool args_flag(const struct args *args, const char *name);

/* These give false after reporting wrong usage. An absent option leaves `*value` alone. */
bool args_require(const struct args *args, const char *name, struct diags *diags);
bool args_number(const struct args *args, const char *name, const char *unit, double *value,
                 struct diags *diags);
/* Both bounds are allowed, here and in the next. */
bool args_number_within(const struct args *args, const char *name, const char *unit, double min,
                        double max, double *value, struct diags *diags);
bool args_integer(const struct args *args, const char *name, int64_t min, int64_t max,
                  int64_t *value, struct diags *diags);

#endif
