/* The formats of `batch report`. Each only appends, so that a report of any length can stream. */
#ifndef LUTC_BATCH_REPORT_FORMAT_H
#define LUTC_BATCH_REPORT_FORMAT_H

#include "lutc/batch/describe.h"
#include "programmer/batch/summary.h"

struct report {
    const struct batch_job *job;
    const struct summary *summary; /* NULL in the trace of one unit */
    bool lists_attempts;           /* rather than units */
    int64_t rows;                  /* so far */
    struct buffer out;
};

struct report_format {
    const char *name; /* also the ending of its files */
    bool has_summary;
    void (*begin)(struct report *report);
    void (*row)(struct report *report, const struct attempt *attempt);
    void (*end)(struct report *report); /* or NULL */
};

extern const struct report_format text_report;
extern const struct report_format csv_report;
extern const struct report_format json_report;
extern const struct report_format html_report;

/* All of a summary but the causes and the VCOM distribution. */
void describe_summary(const struct summary *summary, struct details *details);
/* A bar of up to 40 characters, for one VCOM. */
struct bar_text {
    char text[41];
} vcom_bar(const struct summary *summary, size_t bin);

#endif
