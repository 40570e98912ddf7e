/* The operands that git gives to a diff program. */
#ifndef LUTC_REVIEW_GIT_H
#define LUTC_REVIEW_GIT_H

#include "analysis/diff/pair.h"
#include "lutc/cli/args.h"

/* Sets the pair's references, labels and panels. STATUS_NO, after a note, for an unmerged path. */
enum status git_read_operands(const struct args *args, struct waveform_pair *pair,
                              struct diags *diags);

#endif
