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

static json_t *report_json(const struct revision *revision, const struct balance_report *report)
{
    json_t *bands = json_array();
    for (const struct balanced_band *entry = report->bands; entry < report->bands + report->count;
         entry++) {
        if (entry->outcome == BALANCE_NOT_SELECTED)
            continue;
        const struct timeline *after = &revision_band(revision, entry->mode, entry->band)->timeline;
        json_t *band = revision_band_json(revision, entry->mode, entry->band);
        json_object_update_new(
            band, json_pack("{ss so sI so}", "result", outcomes[entry->outcome].key,
                            "imbalance_before", json_figure(entry->imbalance_before_vs),
                            "added_frames", (json_int_t)(after->frames - entry->frames_before),
                            "added_ms", json_figure(after->ms - entry->ms_before)));
        json_array_append_new(bands, band);
    }
    return bands;
}

static void report_text(const struct revision *revision, const struct balance_report *report,
                        struct buffer *text)
{
    struct grid grid = {.align = "llrrrr"};
    grid_heading(&grid, "mode|band|imbalance, V s|remainder, V s|added ms|total ms|result");
    for (const struct balanced_band *entry = report->bands; entry < report->bands + report->count;
         entry++) {
        if (entry->outcome == BALANCE_NOT_SELECTED)
            continue;
        const struct timeline *after = &revision_band(revision, entry->mode, entry->band)->timeline;
        revision_band_cells(revision, entry->mode, entry->band, &grid);
        grid_cell(&grid, "%s", number_format(entry->imbalance_before_vs, 3).text);
        grid_cell(&grid, "%s", number_format(after->imbalance_vs, 3).text);
        grid_cell(&grid, "%s", number_format(after->ms - entry->ms_before, 1).text);
        grid_cell(&grid, "%s", number_format(after->ms, 1).text);
        grid_cell(&grid, "%s", outcomes[entry->outcome].text);
        grid_end_row(&grid);
    }
    grid_finish(&grid, text);
}

static enum status check_remainders(const struct revision *revision,
                                    const struct balance_report *report, struct diags *diags)
{
    enum status status = STATUS_OK;
    for (const struct balanced_band *entry = report->bands; entry < report->bands + report->count;
         entry++) {
        const struct band *band = revision_band(revision, entry->mode, entry->band);
        if (entry->outcome == BALANCE_REMAINDER)
            status = diag_fail(
                diags, STATUS_NO, AT(revision->rewrite.file, band->line),
                "%s keeps %s V s that whole frames cannot cancel; raise the frame rate, or "
                "--dc-tolerance",
                band_format(revision->rewrite.waveform->modes[entry->mode], band).text,
                number_format(band->timeline.imbalance_vs, 3).text);
    }
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct revision revision;
    struct balance_report report = {0};
    struct buffer text = {0};
    if (!args_require(args, "output", diags))
        return STATUS_USAGE;
    enum status status = revision_open(args, &revision, diags);
    if (status == STATUS_OK &&
        !balance_apply(&revision.rewrite, revision.selection, revision.input->file, &report, diags))
        status = STATUS_NO;
    if (status == STATUS_OK)
        status = revision_write(&revision, diags);
    report.count = revision.written ? report.count : 0;
    if (status == STATUS_OK)
        status = check_remainders(&revision, &report, diags);
    report_text(&revision, &report, &text);
    status = revision_finish(&revision, status, report_json(&revision, &report), &text, diags);
    free(report.bands);
    return status;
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
