/* The report as one self-contained page. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lutlib/base/number.h"
#include "lutlib/html/html.h"
#include "lutlib/store/stamp.h"
#include "programmer/batch/report/report.h"

#define BAR_EM_PER_STEP 0.3

static void put_details(struct buffer *out, const char *heading, struct grid *details)
{
    html_element(out, "h2", NULL, "%s", heading);
    html_grid(out, details);
}

static void put_verdict(struct buffer *out, const struct summary *summary)
{
    const int64_t passed = summary->outcomes[OUTCOME_PASS];
    struct buffer headline = {0};
    buffer_printf(&headline, "%" PRId64 " of %" PRId64 " passed: yield %s", passed, summary->units,
                  percent_format(summary->yield).text);
    html_verdict_begin(out,
                       passed == 0               ? TONE_PLAIN
                       : passed < summary->units ? TONE_WARN
                                                 : TONE_GOOD,
                       headline.data);
    if (summary->virtual_units)
        html_element(out, "p", NULL, "Virtual panels, from a rehearsal: %" PRId64 " of them.",
                     summary->virtual_units);
    html_verdict_end(out);
    buffer_free(&headline);
}

static void put_causes(struct buffer *out, const struct summary *summary)
{
    html_element(out, "h2", NULL, "Failures");
    html_table_begin(out, "Cause|>Units");
    for (enum cause cause = CAUSE_NONE + 1; cause < CAUSE_COUNT; cause++) {
        if (summary->causes[cause] == 0)
            continue;
        buffer_puts(out, "<tr>");
        html_element(out, "td", NULL, "%s", cause_wordings[cause].words);
        html_element(out, "td", "number", "%" PRId64, summary->causes[cause]);
        buffer_puts(out, "</tr>\n");
    }
    html_table_end(out);
}

static void put_vcom(struct buffer *out, const struct summary *summary)
{
    html_element(out, "h2", NULL, "VCOM");
    html_table_begin(out, ">Volts|>Units| ");
    for (size_t i = 0; i < summary->vcom_count; i++) {
        const double width_em = BAR_EM_PER_STEP * (double)strlen(vcom_bar(summary, i).text);
        buffer_puts(out, "<tr>");
        html_element(out, "td", "number", "%s", number_format(summary->vcom[i].volts, 3).text);
        html_element(out, "td", "number", "%" PRId64, summary->vcom[i].units);
        buffer_printf(out,
                      "<td><div style=\"width:%sem;height:1.3em;background:var(--muted)\"></div>"
                      "</td></tr>\n",
                      number_format(width_em, 1).text);
    }
    html_table_end(out);
}

static void begin(struct batch_report *report)
{
    struct buffer *out = &report->out;
    const struct summary *summary = report->is_trace ? NULL : &report->summary;
    struct grid details = {0};
    html_begin(out, report->job->name, summary ? "Production report" : "Trace of one unit");
    if (summary) {
        put_verdict(out, summary);
        describe_summary(summary, &details);
        put_details(out, "Summary", &details);
    }
    describe_job(report->job, &details);
    put_details(out, "Job", &details);
    if (!summary)
        return;
    if (summary->outcomes[OUTCOME_FAIL])
        put_causes(out, summary);
    if (summary->vcom_count)
        put_vcom(out, summary);
    html_element(out, "h2", NULL, "%s", report->lists_attempts ? "Attempts" : "Units");
    html_table_begin(out, "Time|ID|Outcome|>VCOM|>Temp|>ms|Station|Operator|Barcode");
}

static void put_line(struct buffer *out, const struct attempt *attempt)
{
    const double figures[] = {attempt->vcom_v, attempt->temperature_c, attempt->cycle_ms};
    const char *const texts[] = {attempt->station, attempt->operator_name, attempt->barcode};
    const enum tone tone = attempt->outcome == OUTCOME_PASS   ? TONE_GOOD
                           : attempt->outcome == OUTCOME_FAIL ? TONE_BAD
                                                              : TONE_WARN;
    buffer_puts(out, "<tr style=\"white-space:nowrap\">");
    html_element(out, "td", NULL, "%s", stamp_format(attempt->time_ms).text);
    html_element(out, "td", NULL, "%s", id_format(&attempt->id).text);
    html_element(out, "td", html_tone_class(tone), "%s%s", outcome_wordings[attempt->outcome].words,
                 attempt_marks(attempt));
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        html_element(out, "td", "number", "%s",
                     isnan(figures[i]) ? "" : number_format(figures[i], 3).text);
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        html_element(out, "td", NULL, "%s", texts[i] ? texts[i] : "");
    if (attempt->reason) {
        buffer_puts(out, "</tr>\n<tr class=\"within\"><td></td><td class=\"muted\" colspan=\"8\">");
        html_text(out, attempt->reason);
        buffer_puts(out, "</td>");
    }
    buffer_puts(out, "</tr>\n");
}

static void row(struct batch_report *report, const struct attempt *attempt)
{
    if (!report->is_trace) {
        put_line(&report->out, attempt);
        return;
    }
    struct grid details = {0};
    describe_attempt(attempt, &details);
    put_details(&report->out, "Attempt", &details);
}

static void end(struct batch_report *report)
{
    if (!report->is_trace)
        html_table_end(&report->out);
    html_end(&report->out);
}

const struct report_format html_report = {"html", true, begin, row, end};
