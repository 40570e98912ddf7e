/* A job's report, in several formats. Each only appends, so that a report of any length can stream.
 */
#ifndef PROGRAMMER_BATCH_REPORT_REPORT_H
#define PROGRAMMER_BATCH_REPORT_REPORT_H

#include <stdio.h>

#include "programmer/batch/describe.h"
#include "programmer/batch/summary.h"

/* Set the members above the gap. */
struct batch_report {
    const struct report_format *format;
    const struct batch_job *job;
    bool lists_attempts; /* rather than units */

    bool is_trace; /* of one unit, and so without a summary */
    struct summary summary;
    struct ledger_query query;
    int64_t rows; /* so far */
    struct buffer out;
    FILE *file;
};

struct report_format {
    const char *name; /* also the ending of its files */
    bool has_summary;
    void (*begin)(struct batch_report *report);
    void (*row)(struct batch_report *report, const struct attempt *attempt);
    void (*end)(struct batch_report *report); /* or NULL */
};

extern const struct report_format text_report;
extern const struct report_format csv_report;
extern const struct report_format json_report;
extern const struct report_format html_report;

/* NULL where there is none of that name, or `name` is NULL. */
const struct report_format *report_find_format(const char *name);
/* Gathers the summary, or finds the `unit` to trace by its ID or barcode: STATUS_NO for no such
 * unit. */
enum status report_prepare(struct ledger *ledger, const char *unit, struct batch_report *report,
                           struct diags *diags);
/* The caller checks the file for errors. */
enum status report_write(struct ledger *ledger, struct batch_report *report, FILE *file,
                         struct diags *diags);

/* All of a summary but the causes and the VCOM distribution. */
void describe_summary(const struct summary *summary, struct grid *details);
/* A bar of up to 40 characters, for one VCOM. */
struct bar_text {
    char text[41];
} vcom_bar(const struct summary *summary, size_t bin);

#endif
