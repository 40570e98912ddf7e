#include "lutc/batch/commands.h"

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

static const struct command *const subcommands[] = {
    &batch_new_command,   &batch_run_command,   &batch_report_command,
    &batch_split_command, &batch_merge_command, NULL,
};

static const struct command batch_command = {
    .name = "batch",
    .summary = "Program a lot of panels with unique IDs, and keep a ledger",
    .details = "An engineer defines a job once, and operators run it. The ledger is in the store: "
               "--db, else $LUTC_DB, else lutc.db. No burn has yet been tried on silicon.",
    .examples = "lutc batch new lot7 --panel GDEY0213B74H --accept-inferred --id-template "
                "'LOT{n:07}' --range 1..500\n"
                "lutc batch run lot7 --device sim:tray --count 10\n"
                "lutc batch report lot7\n",
    .subcommands = subcommands,
};

static const struct command *const commands[] = {&batch_command, NULL};

const struct section batch_section = {"Run a production line", commands};
