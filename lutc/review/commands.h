/* The commands that explain and compare waveforms, and what they share. */
#ifndef LUTC_REVIEW_COMMANDS_H
#define LUTC_REVIEW_COMMANDS_H

#include "lutc/cli/args.h"

extern const struct command show_command;
extern const struct command plot_command;
extern const struct command diff_command;

/* --html */
extern const struct option_spec html_options[];

/* False where the page takes standard output. */
bool review_prints_report(const struct args *args);

#endif
