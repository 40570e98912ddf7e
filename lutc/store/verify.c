/* lutc store verify */
#include <inttypes.h>

#include "lutc/cli/output.h"
#include "lutc/store/shared.h"
#include "lutlib/base/number.h"
#include "lutlib/store/verify.h"

static enum status run(const struct args *args, struct diags *diags)
{
    struct database *database;
    struct verified verified = {0};
    enum status status = database_open(args_text(args, "db"), DATABASE_READ, &database, diags);
    if (status == STATUS_OK)
        status = store_verify(database, &verified, diags);
    if (args_flag(args, "json") && status != STATUS_USAGE)
        output_json(json_pack("{sb sI sI so}", "intact", status == STATUS_OK, "revisions",
                              (json_int_t)verified.revisions, "ledger_records",
                              (json_int_t)verified.head.number, "ledger_sha256",
                              json_text(verified.head.number ? verified.head.hash.text : NULL)),
                    diags);
    else if (status == STATUS_OK)
        printf("the store is intact: %" PRId64 " revision%s\n", verified.revisions,
               number_plural((uint64_t)verified.revisions));
    database_close(database);
    return status;
}

const struct command store_verify_command = {
    .name = "verify",
    .summary = "Check the store for damage and changes",
    .details = "Checks the structure of the file, the SHA-256 of every source, profile, image, "
               "revision, tag and batch job, and the hash chain over every row of the ledger. "
               "Exits 1 if anything has changed or is missing.",
    .examples = "lutc store verify --db backup/lutc.db\n",
    .options = {database_options, json_options},
    .run = run,
};
