/* The commands that explain and compare waveforms, and what they share. */
#ifndef LUTC_REVIEW_COMMANDS_H
#define LUTC_REVIEW_COMMANDS_H

#include "analysis/diff/pair.h"
#include "lutc/cli/args.h"

extern const struct command show_command;
extern const struct command plot_command;
extern const struct command diff_command;

/* --html */
extern const struct option_spec html_options[];

/* False where the page takes standard output. */
bool review_prints_report(const struct args *args);
/* pair_load(), with the options of the command. */
enum status review_load_pair(const struct args *args, struct waveform_pair *pair,
                             struct diags *diags);

#endif
