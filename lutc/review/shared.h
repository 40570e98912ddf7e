/* What the commands that explain and compare waveforms share. */
#ifndef LUTC_REVIEW_SHARED_H
#define LUTC_REVIEW_SHARED_H

#include "analysis/diff/files.h"
#include "lutc/cli/args.h"

/* --html */
extern const struct option_spec html_options[];

/* files_load(), with the options of the command. */
enum status review_load_files(const struct args *args, struct file_pair *files,
                              struct diags *diags);

/* git.c: for git's operands, sets the references, labels and paths. STATUS_NO, after a note, for
 * an unmerged path. */
enum status git_read_operands(const struct args *args, struct file_pair *files,
                              struct diags *diags);

#endif
