/* lutc batch merge */
#include <inttypes.h>

#include "lutc/batch/shared.h"
#include "lutc/cli/output.h"
#include "lutc/store/shared.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

static void print_merged(const char *path, const struct merged *merged)
{
    struct buffer line = {0};
    text_printable(&line, path);
    if (merged->attempts + merged->outcomes == 0)
        buffer_puts(&line, ": nothing new\n");
    else
        buffer_printf(&line,
                      ": %" PRId64 " new unit%s, %" PRId64 " attempt%s, %" PRId64 " outcome%s\n",
                      merged->units, number_plural((uint64_t)merged->units), merged->attempts,
                      number_plural((uint64_t)merged->attempts), merged->outcomes,
                      number_plural((uint64_t)merged->outcomes));
    output_text(&line);
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct ledger *ledger;
    enum status worst = ledger_open(args_text(args, "db"), LEDGER_WRITE, &ledger, diags);
    if (worst != STATUS_OK)
        return worst;
    json_t *parts = json_array();
    for (size_t i = 0; i < args->operand_count; i++) {
        const char *path = args->operands[i];
        struct merged merged;
        const enum status status = ledger_merge(ledger, path, &merged, diags);
        worst = status > worst ? status : worst;
        if (status != STATUS_OK && merged.duplicates + merged.shared_barcodes == 0)
            continue;
        json_array_append_new(parts, json_pack("{so sI sI sI sI sI}", "file", json_text(path),
                                               "units", (json_int_t)merged.units, "attempts",
                                               (json_int_t)merged.attempts, "outcomes",
                                               (json_int_t)merged.outcomes, "duplicates",
                                               (json_int_t)merged.duplicates, "duplicate_barcodes",
                                               (json_int_t)merged.shared_barcodes));
        if (!args_flag(args, "json"))
            print_merged(path, &merged);
    }
    if (args_flag(args, "json"))
        output_json(json_pack("{sO}", "parts", parts), diags);
    json_decref(parts);
    ledger_close(ledger);
    return worst;
}

const struct command batch_merge_command = {
    .name = "merge",
    .operands = "PART.db...",
    .summary = "Bring the ledgers of split stores back into this one",
    .details = "Only what is new is added, so a part can be merged after every shift. The parts do "
               "not change, and keep their unused IDs. An ID that went to two panels, or a barcode "
               "with which two units passed, is recorded, named, and makes the merge exit 1.",
    .examples = "lutc batch merge line-a.db line-b.db\n",
    .options = {database_options, json_options},
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .run = run,
};
