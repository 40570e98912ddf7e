/* lutc balance: restores DC balance. */
#include "analysis/tuning/balance/balance.h"

#include <stdlib.h>

#include "lutc/tuning/revision.h"
#include "lutlib/base/number.h"

static const struct {
    const char *key;
    const char *text;
} outcomes[] = {
    [BALANCE_NOT_NEEDED] = {"unchanged", "already balanced"},
    [BALANCE_WAIVED] = {"waived", "waived, and left as it is"},
    [BALANCE_MENDED] = {"mended", "mended"},
    [BALANCE_REMAINDER] = {"remainder", "still over the tolerance"},
};

static void report_band(struct revision *revision, const struct balanced_band *entry)
{
    const struct timeline *after = &revision_band(revision, entry->mode, entry->band)->timeline;
    const double added_ms = after->ms - entry->ms_before;
    struct grid *table = &revision->table;
    revision_report_band(revision, entry->mode, entry->band,
                         json_pack("{ss so sI so}", "result", outcomes[entry->outcome].key,
                                   "imbalance_before", json_figure(entry->imbalance_before_vs),
                                   "added_frames",
                                   (json_int_t)(after->frames - entry->frames_before), "added_ms",
                                   json_figure(added_ms)));
    grid_cell(table, "%s", number_format(entry->imbalance_before_vs, 3).text);
    grid_cell(table, "%s", number_format(after->imbalance_vs, 3).text);
    grid_cell(table, "%s", number_format(added_ms, 1).text);
    grid_cell(table, "%s", number_format(after->ms, 1).text);
    grid_cell(table, "%s", outcomes[entry->outcome].text);
    grid_end_row(table);
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct revision revision;
    struct balance_report report = {0};
    if (!args_require(args, "output", diags))
        return STATUS_USAGE;
    enum status status = revision_open(args, &revision, diags);
    if (status == STATUS_OK)
        status = balance_apply(&revision.rewrite, revision.selection, revision.input->file, &report,
                               diags)
                     ? revision_write(&revision, diags)
                     : STATUS_NO;
    if (status == STATUS_OK && !balance_check_remainders(&revision.rewrite, &report, diags))
        status = STATUS_NO;
    revision.table.align = "llrrrr";
    grid_heading(&revision.table,
                 "mode|band|imbalance, V s|remainder, V s|added ms|total ms|result");
    for (size_t i = 0; revision.written && i < report.count; i++)
        if (report.bands[i].outcome != BALANCE_NOT_SELECTED)
            report_band(&revision, &report.bands[i]);
    free(report.bands);
    return revision_finish(&revision, status, diags);
}

const struct command balance_command = {
    .name = "balance",
    .operands = "FILE",
    .summary = "Restore DC balance with the least added time",
    .details =
        "Each band that breaks the dc-balance rule gets the opposite drive at the start of its "
        "update, ahead of the drive that sets the image. Impulses are in true volts, with VSH2 and "
        "the VCOM swing. The report gives the time added, and the remainder that whole frames "
        "cannot cancel. --dc-tolerance 0 mends smaller imbalances too.\n\n"
        "Comments and layout are kept. Input that is not XML is decompiled first; give its --kind, "
        "since that decides what balance means. If a band cannot be mended, nothing is written.",
    .examples =
        "lutc balance label.xml -o label.xml\n"
        "lutc balance driver.c#lut_partial --controller ssd1680 --kind partial -o quick.xml\n",
    .options = {revision_options, select_options, input_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
