/* What the subcommands of `lutc batch` share. */
#ifndef LUTC_BATCH_SHARED_H
#define LUTC_BATCH_SHARED_H

#include "lutc/cli/args.h"
#include "programmer/batch/ledger.h"

/* Runs `work` on the job that the first operand names. */
enum status with_job(const struct args *args, enum ledger_access access,
                     enum status (*work)(const struct args *, struct ledger *,
                                         const struct batch_job *, struct diags *),
                     struct diags *diags);

#endif
