/* Everything that the command prints or writes goes through here. */
#ifndef LUTC_CLI_OUTPUT_H
#define LUTC_CLI_OUTPUT_H

#include <stdio.h>

#include "lutc/cli/args.h"
#include "lutlib/base/json_writer.h"

/* --json */
extern const struct option_spec json_options[];
/* --plot */
extern const struct option_spec plot_options[];

/* Tells the guard on files which outputs the options name, before the command runs. */
enum status output_announce(const struct args *args, struct diags *diags);
/* --output, or else "-". */
const char *output_path(const struct args *args);
/* Whether the option is given as "-". */
bool output_is_stdout(const struct args *args, const char *option);
/* Whether a file, a plot or a page takes standard output, so that no report may go there. */
bool output_stdout_is_taken(const struct args *args);
/* Before any work: STATUS_USAGE where two of the options, --json included, write to standard
 * output, or --plot names no known format. */
enum status output_check_stdout(const struct args *args, struct diags *diags);
/* True only on a terminal, and without NO_COLOR. */
bool output_is_styled(FILE *stream);
/* Columns of the terminal on standard output; 100 where there is none. */
int output_width(void);
/* Prints the diagnostics on standard error, and empties the list. */
void output_diags(struct diags *diags);
/* Prints the text on standard output, and frees it. */
void output_text(struct buffer *text);
/* Prints the object on standard output, with the findings unless they are NULL, and releases it. */
void output_json(json_t *value, const struct diags *findings);
/* Prints the form that the options ask for, and frees both. */
void output_report(const struct args *args, json_t *json, struct buffer *text,
                   const struct diags *findings);
/* Replaces a file atomically; "-" is standard output. */
enum status output_write(const char *path, const void *data, size_t size, struct diags *diags);
/* Writes the contents if the work that made them has STATUS_OK, and frees them. Gives the status.
 */
enum status output_file(const char *path, struct buffer *contents, enum status status,
                        struct diags *diags);
/* Draws the gnuplot script into --plot, and frees it. */
enum status output_plot(const struct args *args, struct buffer *script, int width, int height,
                        struct diags *diags);

#endif
