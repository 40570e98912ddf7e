/* lutc batch report */
#include <string.h>

#include "lutc/batch/commands.h"
#include "lutc/batch/report/format.h"
#include "lutc/cli/output.h"
#include "lutc/store/commands.h"
#include "lutlib/base/file.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

static const struct report_format *const formats[] = {&text_report, &csv_report, &json_report,
                                                      &html_report};

struct writer {
    const struct report_format *format;
    struct report report;
    FILE *file;
    struct buffer other_job; /* where a trace found a unit that is not this job's */
};

static const struct report_format *find_format(const char *name)
{
    for (size_t i = 0; name && i < COUNT_OF(formats); i++)
        if (text_equal_fold(name, formats[i]->name))
            return formats[i];
    return NULL;
}

static const struct report_format *choose_format(const struct args *args, struct diags *diags)
{
    const char *name = args_text(args, "format");
    const char *ending = args_flag(args, "output") ? strrchr(args_text(args, "output"), '.') : NULL;
    const struct report_format *format = find_format(name);
    if (name && !format)
        diag_error(diags, NOWHERE, "--format '%s' is unknown; give text, csv, json or html", name);
    else if (args_flag(args, "json") && format && format != &json_report)
        diag_error(diags, NOWHERE, "--json and --format %s disagree; keep one", name);
    else if (args_flag(args, "json"))
        return &json_report;
    else if (format || (ending && (format = find_format(ending + 1))))
        return format;
    else
        return &text_report;
    return NULL;
}

static bool flush(struct writer *writer)
{
    struct buffer *out = &writer->report.out;
    fwrite(buffer_text(out), 1, out->size, writer->file);
    buffer_truncate(out, 0);
    return !ferror(writer->file);
}

static bool write_row(void *context, const struct attempt *attempt)
{
    struct writer *writer = context;
    if (!text_equal(attempt->job, writer->report.job->name))
        return true;
    writer->format->row(&writer->report, attempt);
    writer->report.rows++;
    return flush(writer);
}

static bool note_owner(void *context, const struct attempt *attempt)
{
    struct writer *writer = context;
    buffer_truncate(&writer->other_job, 0);
    buffer_puts(&writer->other_job, attempt->job);
    return !text_equal(attempt->job, writer->report.job->name);
}

/* Takes an ID as it was given, as the hex digits that `otp read` shows, or a barcode. */
static struct ledger_query select_unit(const struct controller *controller, const char *text)
{
    const size_t size = controller->otp->user_id_bytes;
    struct ledger_query selection = {.what = SELECT_HISTORY, .barcode = text};
    struct diags ignored = {0};
    size_t read = 0;
    if (user_id_parse(controller, text, selection.id.bytes, &ignored) == STATUS_OK ||
        (number_parse_bytes(text, selection.id.bytes, size, &read) && read == size))
        selection.id.size = (uint8_t)size;
    diags_free(&ignored);
    return selection;
}

static enum status check_unit(struct ledger *ledger, const struct ledger_query *selection,
                              struct writer *writer, struct diags *diags)
{
    const char *job = writer->report.job->name;
    const enum status status = ledger_read(ledger, selection, note_owner, writer, diags);
    const char *owner = buffer_text(&writer->other_job);
    if (status != STATUS_OK || text_equal(owner, job))
        return status;
    if (*owner)
        return diag_fail(diags, STATUS_NO, NOWHERE, "'%s' is a unit of job '%s'; ask for that job",
                         selection->barcode, owner);
    return diag_fail(diags, STATUS_NO, NOWHERE,
                     "job '%s' has no unit with the ID or barcode '%s'; if it ran on another PC, "
                     "merge that ledger first",
                     job, selection->barcode);
}

static enum status write_report(struct ledger *ledger, const struct ledger_query *selection,
                                const char *path, struct writer *writer, struct diags *diags)
{
    struct file_stream stream = {0};
    const bool to_file = path && !text_equal(path, "-");
    if (to_file && file_stream_open(path, &stream, diags) != STATUS_OK)
        return STATUS_USAGE;
    writer->file = to_file ? stream.file : stdout;
    writer->format->begin(&writer->report);
    const enum status status = ledger_read(ledger, selection, write_row, writer, diags);
    if (writer->format->end && status == STATUS_OK)
        writer->format->end(&writer->report);
    flush(writer);
    return to_file ? file_stream_close(&stream, status, diags) : status;
}

static enum status report_job(const struct args *args, struct ledger *ledger,
                              const struct batch_job *job, struct diags *diags)
{
    const char *id = args_text(args, "id");
    struct writer writer = {.format = choose_format(args, diags), .report.job = job};
    if (!writer.format)
        return STATUS_USAGE;
    struct summary summary;
    struct ledger_query selection = {.what = args_flag(args, "attempts") ? SELECT_ATTEMPTS
                                                                         : SELECT_UNITS};
    enum status status = STATUS_OK;
    if (id) {
        selection = select_unit(job->burn.controller, id);
        status = check_unit(ledger, &selection, &writer, diags);
    } else if (writer.format->has_summary) {
        status = summary_gather(ledger, &summary, diags);
        writer.report.summary = &summary;
    }
    writer.report.lists_attempts = selection.what != SELECT_UNITS;
    if (status == STATUS_OK)
        status = write_report(ledger, &selection, args_text(args, "output"), &writer, diags);
    buffer_free(&writer.report.out);
    buffer_free(&writer.other_job);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    return with_job(args, LEDGER_READ, report_job, diags);
}

static const struct option_spec options[] = {
    {"format", 0, "text|csv|json|html", "what to write (default: by the name of -o, else text)"},
    {"output", 'o', "FILE", "where to write it (default: standard output)"},
    {"id", 0, "ID", "trace one unit, by its ID (TEXT or hex:DIGITS) or barcode"},
    {"attempts", 0, NULL, "list every attempt, not each unit as it now stands"},
    {0},
};

const struct command batch_report_command = {
    .name = "report",
    .operands = "NAME",
    .summary = "Report a job's yield, failures, cycle times, VCOM and units",
    .details = "With --id it shows what went into one unit: the job, the waveform's revision, and "
               "each attempt. CSV has the rows alone. Stations can go on meanwhile.",
    .examples = "lutc batch report lot7 -o lot7.html\nlutc batch report lot7 --id LOT0000042\n",
    .options = {options, database_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
