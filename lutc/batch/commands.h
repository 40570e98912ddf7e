/* The subcommands of `lutc batch`, and what they share. */
#ifndef LUTC_BATCH_COMMANDS_H
#define LUTC_BATCH_COMMANDS_H

#include "lutc/cli/args.h"
#include "programmer/batch/ledger.h"

extern const struct command batch_new_command;
extern const struct command batch_run_command;
extern const struct command batch_report_command;
extern const struct command batch_split_command;
extern const struct command batch_merge_command;

/* Runs `work` on the job that the first operand names. */
enum status with_job(const struct args *args, enum ledger_access access,
                     enum status (*work)(const struct args *, struct ledger *,
                                         const struct batch_job *, struct diags *),
                     struct diags *diags);

#endif
