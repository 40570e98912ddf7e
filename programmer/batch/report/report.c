/* Choosing what a report lists, and streaming it through a format. */
#include "programmer/batch/report/report.h"

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

static const struct report_format *const formats[] = {&text_report, &csv_report, &json_report,
                                                      &html_report};

const struct report_format *report_find_format(const char *name)
{
    for (size_t i = 0; name && i < COUNT_OF(formats); i++)
        if (text_equal_fold(name, formats[i]->name))
            return formats[i];
    return NULL;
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

/* Leaves the name of the unit's job in `out`. */
static bool note_owner(void *context, const struct attempt *attempt)
{
    struct batch_report *report = context;
    buffer_truncate(&report->out, 0);
    buffer_puts(&report->out, attempt->job);
    return !text_equal(attempt->job, report->job->name);
}

static enum status check_unit(struct ledger *ledger, struct batch_report *report,
                              struct diags *diags)
{
    const char *job = report->job->name;
    const enum status status = ledger_read(ledger, &report->query, note_owner, report, diags);
    const char *owner = buffer_text(&report->out);
    if (status != STATUS_OK || text_equal(owner, job))
        return status;
    if (*owner)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "'%s' is a unit of job '%s'" REMEDY "ask for that job",
                         report->query.barcode, owner);
    return diag_fail(diags, STATUS_NO, NOWHERE,
                     "job '%s' has no unit with the ID or barcode '%s'" REMEDY
                     "if it ran on another PC, merge that ledger first",
                     job, report->query.barcode);
}

enum status report_prepare(struct ledger *ledger, const char *unit, struct batch_report *report,
                           struct diags *diags)
{
    report->query.what = report->lists_attempts ? SELECT_ATTEMPTS : SELECT_UNITS;
    if (!unit)
        return report->format->has_summary ? summary_gather(ledger, &report->summary, diags)
                                           : STATUS_OK;
    report->query = select_unit(report->job->burn.controller, unit);
    report->is_trace = report->lists_attempts = true;
    const enum status status = check_unit(ledger, report, diags);
    buffer_free(&report->out);
    return status;
}

static bool flush(struct batch_report *report)
{
    fwrite(buffer_text(&report->out), 1, report->out.size, report->file);
    buffer_truncate(&report->out, 0);
    return !ferror(report->file);
}

static bool write_row(void *context, const struct attempt *attempt)
{
    struct batch_report *report = context;
    if (!text_equal(attempt->job, report->job->name))
        return true;
    report->format->row(report, attempt);
    report->rows++;
    return flush(report);
}

enum status report_write(struct ledger *ledger, struct batch_report *report, FILE *file,
                         struct diags *diags)
{
    report->file = file;
    report->format->begin(report);
    const enum status status = ledger_read(ledger, &report->query, write_row, report, diags);
    if (report->format->end && status == STATUS_OK)
        report->format->end(report);
    flush(report);
    buffer_free(&report->out);
    return status;
}
