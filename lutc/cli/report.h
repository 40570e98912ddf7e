/* For commands that print a report, and may write a plot and a file beside it. */
#ifndef LUTC_CLI_REPORT_H
#define LUTC_CLI_REPORT_H

#include "lutc/cli/args.h"
#include "lutc/cli/output.h"

/* --plot */
extern const struct option_spec plot_options[];

/* Asks, before any work, whether --plot names a known format and standard output is used once. */
enum status report_check_outputs(const struct args *args, struct diags *diags);
/* Whether --plot or --output takes standard output, so that no report may go there. */
bool report_stdout_is_taken(const struct args *args);
/* Draws the gnuplot script into --plot, and frees it. */
enum status report_write_plot(const struct args *args, struct buffer *script, int width, int height,
                              struct diags *diags);
/* Prints a report with the findings added, and releases it. */
void report_output_json(json_t *report, const struct diags *diags);

#endif
