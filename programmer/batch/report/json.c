/* The report as one JSON object, with a line for each row. */
#include "programmer/batch/report/report.h"

static json_t *summary_json(const struct summary *summary)
{
    const struct cycle_times *cycle = &summary->cycle;
    json_t *causes = json_object();
    json_t *vcom = json_array();
    for (enum cause cause = CAUSE_NONE + 1; cause < CAUSE_COUNT; cause++)
        json_object_set_new(causes, cause_wordings[cause].key,
                            json_integer(summary->causes[cause]));
    for (size_t i = 0; i < summary->vcom_count; i++)
        json_array_append_new(vcom,
                              json_pack("{so sI}", "vcom", json_figure(summary->vcom[i].volts),
                                        "units", (json_int_t)summary->vcom[i].units));
    json_t *ms = json_pack("{so so so so so}", "min", json_figure(cycle->min_ms), "median",
                           json_figure(cycle->median_ms), "mean", json_figure(cycle->mean_ms),
                           "p95", json_figure(cycle->p95_ms), "max", json_figure(cycle->max_ms));
    const struct json_member members[] = {
        {"units", json_integer(summary->units)},
        {"passed", json_integer(summary->outcomes[OUTCOME_PASS])},
        {"failed", json_integer(summary->outcomes[OUTCOME_FAIL])},
        {"in_doubt", json_integer(summary->outcomes[OUTCOME_IN_DOUBT])},
        {"burning", json_integer(summary->outcomes[OUTCOME_BURNING])},
        {"virtual", json_integer(summary->virtual_units)},
        {"chip_assumed", json_integer(summary->assumed_units)},
        {"ids_left", json_integer(summary->supply.left)},
        {"ids_split_off", json_integer(summary->supply.handed_over)},
        {"yield", json_figure(summary->yield)},
        {"causes", causes},
        {"ms", ms},
        {"vcom", vcom},
        {0},
    };
    return json_add(json_object(), members);
}

/* Appends the value without ending its line, and releases it. */
static void put_value(struct batch_report *report, const char *before, json_t *value)
{
    buffer_puts(&report->out, before);
    json_write(value, true, &report->out);
    buffer_truncate(&report->out, report->out.size - 1);
    json_decref(value);
}

static void begin(struct batch_report *report)
{
    put_value(report, "{\"job\": ", job_json(report->job));
    if (!report->is_trace)
        put_value(report, ",\n \"summary\": ", summary_json(&report->summary));
    buffer_printf(&report->out, ",\n \"%s\": [", report->lists_attempts ? "attempts" : "units");
}

static void row(struct batch_report *report, const struct attempt *attempt)
{
    put_value(report, report->rows ? ",\n  " : "\n  ", attempt_json(report->job, attempt));
}

static void end(struct batch_report *report)
{
    buffer_puts(&report->out, "\n]}\n");
}

const struct report_format json_report = {"json", true, begin, row, end};
