/* The report as CSV: a header and the rows, and no text that a spreadsheet would change. */
#include "lutlib/base/number.h"
#include "lutlib/base/sheet_cell.h"
#include "lutlib/base/text.h"
#include "programmer/batch/report/report.h"

static void put_record(struct batch_report *report, const struct attempt *attempt, bool as_header)
{
    struct buffer *out = &report->out;
    json_t *record = attempt_json(report->job, attempt);
    const char *key;
    const json_t *value;
    json_object_foreach(record, key, value)
    {
        if (as_header)
            buffer_puts(out, key);
        /* A spreadsheet would take hex digits alone, such as 3030303131, for a number. */
        else if (json_is_string(value) && text_equal(key, "user_id"))
            buffer_printf(out, "hex:%s", json_string_value(value));
        else if (json_is_string(value))
            sheet_put_text(out, json_string_value(value));
        else if (json_is_number(value))
            buffer_puts(out, number_format(json_number_value(value), 4).text);
        else if (json_is_boolean(value))
            buffer_puts(out, json_is_true(value) ? "true" : "false");
        buffer_putc(out, ',');
    }
    out->data[out->size - 1] = '\n';
    json_decref(record);
}

static void begin(struct batch_report *report)
{
    put_record(report, &(struct attempt){0}, true);
}

static void row(struct batch_report *report, const struct attempt *attempt)
{
    put_record(report, attempt, false);
}

const struct report_format csv_report = {"csv", false, begin, row, NULL};
