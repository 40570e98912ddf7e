/* lutc batch split */
#include <inttypes.h>
#include <stdlib.h>

#include "lutc/batch/shared.h"
#include "lutc/cli/output.h"
#include "lutc/store/shared.h"
#include "lutlib/base/grid.h"
#include "lutlib/base/number.h"
#include "lutlib/store/stamp.h"

static void print_shares(const struct args *args, const struct batch_job *job,
                         const struct share *shares, size_t count)
{
    struct grid grid = {0};
    struct buffer text = {0};
    json_t *list = json_array();
    for (const struct share *share = shares; share < shares + count; share++) {
        const int64_t ids = share->last_position - share->first_position + 1;
        GRID_CELLS(&grid, share->location);
        grid_cell(&grid, "%" PRId64 " ID%s: %" PRId64 "..%" PRId64 " of the %s", ids,
                  number_plural((uint64_t)ids), share->first_position, share->last_position,
                  job->template_text ? "counter" : "list");
        json_array_append_new(list,
                              json_pack("{so sI sI sI}", "file", json_text(share->location), "ids",
                                        (json_int_t)ids, "first", (json_int_t)share->first_position,
                                        "last", (json_int_t)share->last_position));
    }
    grid_finish(&grid, &text);
    output_report(args, json_pack("{so}", "parts", list), &text, NULL);
}

static enum status split(const struct args *args, struct ledger *ledger,
                         const struct batch_job *job, struct diags *diags)
{
    int64_t each = 0;
    if (!args_integer(args, "count", 1, COUNTER_MAX, &each, diags))
        return STATUS_USAGE;
    const size_t count = args->operand_count - 1;
    struct share *shares = memory_new(count, sizeof *shares);
    for (size_t i = 0; i < count; i++)
        shares[i].location = args->operands[i + 1];
    const enum status status =
        ledger_split(ledger, shares, count, each, stamp_author(args_text(args, "author")), diags);
    if (status == STATUS_OK)
        print_shares(args, job, shares, count);
    free(shares);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    return with_job(args, LEDGER_WRITE, split, diags);
}

static const struct option_spec options[] = {
    {"count", 0, "N", "IDs for each part (default: all that are left, in equal parts)"},
    {0},
};

const struct command batch_split_command = {
    .name = "split",
    .operands = "NAME PART.db...",
    .summary = "Give each PC a store of its own, with IDs that no other has",
    .details = "Each PART.db is a new file with the job and a share of its unused IDs, which this "
               "store can never use again. Move each part to one PC, and never run two copies of a "
               "part. After a crash, the same command finishes the split.",
    .examples = "lutc batch split lot7 line-a.db line-b.db\n"
                "lutc batch split lot7 line-c.db --count 1000\n",
    .options = {options, author_options, database_options, json_options},
    .min_operands = 2,
    .max_operands = ANY_NUMBER,
    .run = run,
};
