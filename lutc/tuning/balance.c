/* lutc balance: restores DC balance. */
#include "analysis/tuning/balance/balance.h"

#include <stdlib.h>

#include "lutc/tuning/source_edit.h"
#include "lutlib/base/number.h"

static const struct {
    const char *key;
    const char *text;
} outcomes[] = {
    [BALANCE_NOT_NEEDED] = {"unchanged", "already balanced"},
    [BALANCE_WAIVED] = {"waived", "waived, not changed"},
    [BALANCE_FIXED] = {"mended", "fixed"},
    [BALANCE_REMAINDER] = {"remainder", "still over the tolerance"},
};

static void report_band(struct source_edit *edit, const struct balanced_band *entry)
{
    const struct timeline *after = &source_edit_band(edit, entry->mode, entry->band)->timeline;
    const double added_ms = after->ms - entry->ms_before;
    struct grid *table = &edit->table;
    source_edit_report_band(edit, entry->mode, entry->band,
                            json_pack("{ss so sI so}", "result", outcomes[entry->outcome].key,
                                      "imbalance_before", json_figure(entry->imbalance_before_vs),
                                      "added_frames",
                                      (json_int_t)(after->frames - entry->frames_before),
                                      "added_ms", json_figure(added_ms)));
    GRID_CELLS(table, number_format(entry->imbalance_before_vs, 3).text,
               number_format(after->imbalance_vs, 3).text, number_format(added_ms, 1).text,
               number_format(after->ms, 1).text, outcomes[entry->outcome].text);
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct source_edit edit;
    struct balance_report report = {0};
    if (!args_require(args, "output", diags))
        return STATUS_USAGE;
    enum status status = source_edit_open(args, &edit, diags);
    if (status == STATUS_OK)
        status = balance_apply(&edit.rewrite, edit.selection, edit.input->file, &report, diags)
                     ? source_edit_write(&edit, diags)
                     : STATUS_NO;
    if (status == STATUS_OK && !balance_check_remainders(&edit.rewrite, &report, diags))
        status = STATUS_NO;
    grid_columns(&edit.table,
                 "mode|band|>imbalance, V s|>remainder, V s|>added ms|>total ms|result");
    for (size_t i = 0; edit.written && i < report.count; i++)
        if (report.bands[i].outcome != BALANCE_NOT_SELECTED)
            report_band(&edit, &report.bands[i]);
    free(report.bands);
    return source_edit_finish(&edit, status, diags);
}

const struct command balance_command = {
    .name = "balance",
    .operands = "FILE",
    .summary = "Restore DC balance with the least added time",
    .details =
        "Each band that breaks the dc-balance rule gets the opposite drive at the start of its "
        "update, before the drive that sets the image. Impulses are in true volts, with VSH2 and "
        "the VCOM swing. The report gives the time added, and the remainder that whole frames "
        "cannot cancel. --dc-tolerance 0 fixes smaller imbalances too.\n\nComments and layout are "
        "kept. Input that is not XML is decompiled first. Give its --kind, which decides the rows "
        "that must cancel each other. If a band cannot be fixed, nothing is written.",
    .examples =
        "lutc balance label.xml -o label.xml\n"
        "lutc balance driver.c#lut_partial --controller ssd1680 --kind partial -o quick.xml\n",
    .options = {source_edit_options, select_options, input_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
