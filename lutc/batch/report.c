/* lutc batch report */
#include <string.h>

#include "lutc/batch/shared.h"
#include "lutc/cli/output.h"
#include "lutc/store/shared.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"
#include "programmer/batch/report/report.h"

static const struct report_format *choose_format(const struct args *args, struct diags *diags)
{
    const char *name = args_text(args, "format");
    const char *ending = args_flag(args, "output") ? strrchr(args_text(args, "output"), '.') : NULL;
    const struct report_format *format = report_find_format(name);
    if (name && !format)
        diag_error(diags, NOWHERE, "--format '%s' is unknown" REMEDY "give text, csv, json or html",
                   name);
    else if (args_flag(args, "json") && format && format != &json_report)
        diag_error(diags, NOWHERE, "--json and --format %s disagree" REMEDY "keep one", name);
    else if (args_flag(args, "json"))
        return &json_report;
    else if (format || (ending && (format = report_find_format(ending + 1))))
        return format;
    else
        return &text_report;
    return NULL;
}

static enum status report_job(const struct args *args, struct ledger *ledger,
                              const struct batch_job *job, struct diags *diags)
{
    const char *path = args_text(args, "output");
    const bool to_file = path && !text_equal(path, "-");
    struct batch_report report = {.format = choose_format(args, diags),
                                  .job = job,
                                  .lists_attempts = args_flag(args, "attempts")};
    if (!report.format)
        return STATUS_USAGE;
    struct file_stream stream = {0};
    enum status status = report_prepare(ledger, args_text(args, "id"), &report, diags);
    if (status != STATUS_OK)
        return status;
    if (to_file && file_stream_open(path, &stream, diags) != STATUS_OK)
        return STATUS_USAGE;
    status = report_write(ledger, &report, to_file ? stream.file : stdout, diags);
    return to_file ? file_stream_close(&stream, status, diags) : status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    return with_job(args, LEDGER_READ, report_job, diags);
}

static const struct option_spec options[] = {
    {"format", 0, "text|csv|json|html", "what to write (default: by the name of -o, else text)"},
    {"output", 'o', "FILE", "where to write it (default: standard output)"},
    {"id", 0, "ID", "trace one unit, by its ID (TEXT or hex:DIGITS) or barcode"},
    {"attempts", 0, NULL, "list every attempt, not only each unit's current state"},
    {0},
};

const struct command batch_report_command = {
    .name = "report",
    .operands = "NAME",
    .summary = "Report a job's yield, failures, cycle times, VCOM and units",
    .details = "With --id it shows what went into one unit: the job, the waveform's revision, and "
               "each attempt. CSV has the rows alone. Stations can keep running.",
    .examples = "lutc batch report lot7 -o lot7.html\nlutc batch report lot7 --id LOT0000042\n",
    .options = {options, database_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
