/* What the commands of this folder share. */
#ifndef LUTC_OPTICS_OPTICS_H
#define LUTC_OPTICS_OPTICS_H

#include "analysis/plot/gnuplot.h"
#include "lutc/cli/args.h"
#include "lutc/cli/output.h"

extern const struct command ghost_command;
extern const struct command calibrate_command;
extern const struct command fit_command;
extern const struct command simulate_command;

/* --plot */
extern const struct option_spec optics_plot_options[];

/* Asks, before any work, whether --plot and --output can be written as given: not over an input or
 * each other, and only one thing on standard output. */
enum status optics_check_outputs(const struct args *args, struct diags *diags);
/* Whether --plot or --output takes standard output, so that no report may go there. */
bool optics_stdout_is_taken(const struct args *args);
/* Draws the script into --plot, and frees it. */
enum status optics_write_plot(const struct args *args, struct buffer *script, int width, int height,
                              struct diags *diags);
/* As args_number(), within bounds. */
bool optics_number(const struct args *args, const char *name, const char *unit, double min,
                   double max, double *value, struct diags *diags);
/* Prints a report with the findings added, and releases it. */
void optics_output_json(json_t *report, const struct diags *diags);

#endif
