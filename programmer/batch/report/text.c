/* The report as text. Its columns have set widths, since the rows are never all in memory. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/store/stamp.h"
#include "programmer/batch/report/report.h"

#define ROW_LAYOUT "%-20s  %-*s  %-8s  %7s  %7s  %s"

void describe_summary(const struct summary *summary, struct grid *details)
{
    const int64_t *outcomes = summary->outcomes;
    const struct cycle_times *cycle = &summary->cycle;
    GRID_PAIR(details, "units",
              "%" PRId64 ": %" PRId64 " passed, %" PRId64 " failed, %" PRId64 " in doubt",
              summary->units, outcomes[OUTCOME_PASS], outcomes[OUTCOME_FAIL],
              outcomes[OUTCOME_IN_DOUBT]);
    if (outcomes[OUTCOME_BURNING])
        GRID_PAIR(details, "burning now", "%" PRId64, outcomes[OUTCOME_BURNING]);
    if (summary->virtual_units)
        GRID_PAIR(details, "virtual", "%" PRId64 " of them, from a rehearsal",
                  summary->virtual_units);
    if (summary->assumed_units)
        GRID_PAIR(details, "chip assumed", "%" PRId64 " of them, without the chip tests",
                  summary->assumed_units);
    GRID_PAIR(details, "yield", "%s", percent_format(summary->yield).text);
    GRID_PAIR(details, "IDs left", "%" PRId64, summary->supply.left);
    if (summary->supply.handed_over)
        GRID_PAIR(details, "IDs split off", "%" PRId64, summary->supply.handed_over);
    if (!isnan(cycle->min_ms))
        GRID_PAIR(details, "cycle time", "min %.0f, median %.0f, mean %.0f, 95%% %.0f, max %.0f ms",
                  cycle->min_ms, cycle->median_ms, cycle->mean_ms, cycle->p95_ms, cycle->max_ms);
}

struct bar_text vcom_bar(const struct summary *summary, size_t bin)
{
    struct bar_text bar = {0};
    int64_t most = 1;
    for (size_t i = 0; i < summary->vcom_count; i++)
        most = summary->vcom[i].units > most ? summary->vcom[i].units : most;
    const double part = (double)summary->vcom[bin].units / (double)most;
    memset(bar.text, '#', (size_t)ceil(part * (double)(sizeof bar.text - 1)));
    return bar;
}

static void put_distributions(const struct summary *summary, struct buffer *out)
{
    struct grid grid = {.indent = 2};
    grid_columns(&grid, ">|");
    if (summary->outcomes[OUTCOME_FAIL])
        buffer_puts(out, "\nfailures\n");
    for (enum cause cause = CAUSE_NONE + 1; cause < CAUSE_COUNT; cause++) {
        if (summary->causes[cause] == 0)
            continue;
        grid_cell(&grid, "%" PRId64, summary->causes[cause]);
        GRID_CELLS(&grid, cause_wordings[cause].words);
    }
    grid_finish(&grid, out);
    grid_columns(&grid, ">|>|");
    if (summary->vcom_count)
        buffer_puts(out, "\nvcom\n");
    for (size_t i = 0; i < summary->vcom_count; i++) {
        grid_cell(&grid, "%s V", number_format(summary->vcom[i].volts, 3).text);
        grid_cell(&grid, "%" PRId64, summary->vcom[i].units);
        GRID_CELLS(&grid, vcom_bar(summary, i).text);
    }
    grid_finish(&grid, out);
}

static void begin(struct batch_report *report)
{
    struct grid details = {0};
    describe_job(report->job, &details);
    if (!report->is_trace)
        describe_summary(&report->summary, &details);
    grid_finish(&details, &report->out);
    if (!report->is_trace)
        put_distributions(&report->summary, &report->out);
}

static void put_line(struct batch_report *report, const struct attempt *attempt)
{
    struct buffer *out = &report->out;
    const struct id_text id = id_format(&attempt->id);
    const int size = report->job->burn.controller->otp->user_id_bytes;
    const int width = (int)strlen(id.text) > size ? (int)strlen(id.text) : size;
    if (report->rows == 0)
        buffer_printf(out, "\n" ROW_LAYOUT "\n", "time", width, "id", "outcome", "vcom", "ms",
                      "station");
    buffer_printf(out, ROW_LAYOUT, stamp_format(attempt->time_ms).text, width,
                  attempt->id.size ? id.text : "-", outcome_wordings[attempt->outcome].words,
                  isnan(attempt->vcom_v) ? "-" : number_format(attempt->vcom_v, 3).text,
                  isnan(attempt->cycle_ms) ? "-" : number_format(attempt->cycle_ms, 0).text, "");
    text_printable(out, attempt->station);
    if (*attempt_marks(attempt))
        BUFFER_JOIN(out, " ", attempt_marks(attempt));
    const char *const remarks[] = {attempt->barcode, attempt->reason};
    for (size_t i = 0; i < COUNT_OF(remarks); i++) {
        if (remarks[i]) {
            buffer_puts(out, "  ");
            text_printable(out, remarks[i]);
        }
    }
    buffer_putc(out, '\n');
}

static void row(struct batch_report *report, const struct attempt *attempt)
{
    if (!report->is_trace) {
        put_line(report, attempt);
        return;
    }
    struct grid details = {0};
    describe_attempt(attempt, &details);
    buffer_putc(&report->out, '\n');
    grid_finish(&details, &report->out);
}

const struct report_format text_report = {"text", true, begin, row, NULL};
