/* What the commands that explain and compare waveforms share. */
#ifndef LUTC_REVIEW_SHARED_H
#define LUTC_REVIEW_SHARED_H

#include "analysis/diff/pair.h"
#include "lutc/cli/args.h"

/* --html */
extern const struct option_spec html_options[];

/* pair_load(), with the options of the command. */
enum status review_load_pair(const struct args *args, struct waveform_pair *pair,
                             struct diags *diags);

/* git.c: for git's operands, sets the references, labels and panels. STATUS_NO, after a note, for
 * an unmerged path. */
enum status git_read_operands(const struct args *args, struct waveform_pair *pair,
                              struct diags *diags);

#endif
