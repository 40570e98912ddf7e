/* lutc diff: what changed between two waveforms, by meaning. */
#include "analysis/diff/report/report.h"
#include "analysis/html/reports.h"
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/review/shared.h"
#include "lutlib/base/text.h"

/* What git, and diff(1), put for the missing side of an added or deleted file. */
#define NO_FILE "/dev/null"

static const struct option_spec diff_options[] = {
    {"bytes", 0, NULL, "also list the bytes that differ, with their field names"},
    {"git", 0, NULL, "take git's operands, and always exit 0"},
    {0},
};

static enum status read_operands(const struct args *args, struct file_pair *files,
                                 struct diags *diags)
{
    enum status status = STATUS_OK;
    if (args_flag(args, "git"))
        status = git_read_operands(args, files, diags);
    else if (args->operand_count != SIDE_COUNT)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "two waveforms are needed" REMEDY "usage: %s %s", args->path,
                         args->command->operands);
    for (enum side side = 0; status == STATUS_OK && side < SIDE_COUNT; side++) {
        if (!files->references[side])
            files->references[side] = args->operands[side];
        if (text_equal(files->references[side], NO_FILE)) {
            files->references[side] = NULL;
            files->labels[side] = NO_FILE;
        }
    }
    if (status == STATUS_OK && !files->references[BEFORE] && !files->references[AFTER])
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "both sides are " NO_FILE REMEDY "name a waveform");
    return status;
}

static enum status report(const struct args *args, const struct file_pair *files,
                          const struct diff *diffs, struct diags *diags)
{
    const struct report_options options = {args_flag(args, "bytes"), output_is_styled(stdout)};
    const size_t count = files->count;
    struct buffer text = {0};
    enum status status = STATUS_OK;
    if (args_flag(args, "html")) {
        status = files->has_several ? html_diffs(diffs, count, &text, diags)
                                    : html_diff(diffs, &text, diags);
        status = output_file(args_text(args, "html"), &text, status, diags);
    }
    if (status != STATUS_OK)
        return status;
    output_diags(diags); /* first, so that the report is what stays on the screen */
    if (files->has_several)
        diffs_text(diffs, count, options, &text);
    else
        diff_text(diffs, options, &text);
    json_t *json = NULL;
    if (args_flag(args, "json"))
        json = files->has_several ? diffs_json(diffs, count, options) : diff_json(diffs, options);
    output_report(args, json, &text, NULL);
    return diffs_status(diffs, count);
}

static enum status compare(const struct args *args, struct file_pair *files, struct diags *diags)
{
    if (review_load_files(args, files, diags) != STATUS_OK)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "cannot compare the waveforms" REMEDY "fix the errors above first");
    struct diff *diffs = arena_new(&files->arena, files->count, sizeof *diffs);
    enum status status = STATUS_OK;
    for (size_t i = 0; status == STATUS_OK && i < files->count; i++)
        status = pair_compare(&files->pairs[i], &diffs[i], diags);
    if (status == STATUS_OK)
        status = report(args, files, diffs, diags);
    for (size_t i = 0; i < files->count; i++)
        diff_free(&diffs[i]);
    return status;
}

static enum status run_diff(const struct args *args, struct diags *diags)
{
    struct file_pair files = {0};
    enum status status = output_check_stdout(args, diags);
    if (status == STATUS_OK)
        status = read_operands(args, &files, diags);
    const bool misused = status == STATUS_USAGE;
    if (status == STATUS_OK)
        status = compare(args, &files, diags);
    files_free(&files);
    /* git gives up on all further files once a diff program fails. */
    return args_flag(args, "git") && !misused ? STATUS_OK : status;
}

const struct command diff_command = {
    .name = "diff",
    .operands = "BEFORE AFTER",
    .summary = "Compare two waveforms by what the chip will do",
    .details = "Shows the effects first: duration, balance, each row's impulse, voltages, and "
               "rules newly broken or fixed. Then lists the edits, in the source's terms. The same "
               "frames packed differently are the same waveform. Modes are matched by name, and "
               "bands by temperature. The waveforms of two drivers are matched by name.\n\n"
               "Exits 0 if the two are the same, 1 if they differ, and 2 if any waveform cannot be "
               "compared. /dev/null means a file that was added or deleted.\n\n"
               "For git diff, put '*.xml diff=lutc' in .gitattributes and run the last example.",
    .examples = "lutc diff old.xml new.xml\n"
                "lutc diff store:shelf@1 shelf.xml --html review.html\n"
                "lutc diff shelf.xml vendor.regs --mode full --temp 20 --bytes\n"
                "git config diff.lutc.command 'lutc diff --git --'\n",
    .options = {diff_options, html_options, json_options, select_options, input_options},
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .run = run_diff,
};
