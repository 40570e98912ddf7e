/* Everything that the command prints or writes goes through here. */
#ifndef LUTC_CLI_OUTPUT_H
#define LUTC_CLI_OUTPUT_H

#include <stdio.h>

#include "lutc/cli/args.h"
#include "lutlib/base/json_writer.h"

/* --json */
extern const struct option_spec json_options[];

/* Tells the guard on files which outputs the options name, before the command runs. */
enum status output_announce(const struct args *args, struct diags *diags);
/* STATUS_USAGE where two of the options, --json included, write to standard output. */
enum status output_check_stdout(const struct args *args, struct diags *diags);
/* True only on a terminal, and without NO_COLOR. */
bool output_is_styled(FILE *stream);
/* Columns of the terminal on standard output; 100 where there is none. */
int output_width(void);
/* Prints the diagnostics on standard error, and empties the list. */
void output_diags(struct diags *diags);
/* Prints the text on standard output, and frees it. */
void output_text(struct buffer *text);
/* Prints the value on standard output, and releases it. */
void output_json(json_t *value);
/* Replaces a file atomically; "-" is standard output. */
enum status output_write(const char *path, const void *data, size_t size, struct diags *diags);

#endif
