#include "lutc/batch/shared.h"

enum status with_job(const struct args *args, enum ledger_access access,
                     enum status (*work)(const struct args *, struct ledger *,
                                         const struct batch_job *, struct diags *),
                     struct diags *diags)
{
    struct ledger *ledger;
    struct batch_job job = {0};
    enum status status = ledger_open(args_text(args, "db"), access, &ledger, diags);
    if (status == STATUS_OK)
        status = ledger_select_job(ledger, args->operands[0], &job, diags);

    job.burn.assume_chip = job.burn.assume_chip || args_flag(args, "assume-chip");
    if (status == STATUS_OK)
        status = work(args, ledger, &job, diags);
    batch_job_free(&job);
    ledger_close(ledger);
    return status;
}
