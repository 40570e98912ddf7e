/* Reads the sheet that `calibrate` writes and the user fills in. */
#include "analysis/ink/samples.h"

#include <math.h>
#include <string.h>

#include "analysis/measure/temperature.h"
#include "lutlib/base/encoding.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

#define MAX_VOLTS 100.0
#define MAX_MS 3600000.0
#define MAX_LIGHTNESS 100.0

enum column {
    COLUMN_FROM,
    COLUMN_DRIVE,
    COLUMN_LIGHTNESS,
    COLUMN_COUNT
};

static const char *const titles[COLUMN_COUNT + 1] = {"from", "drive", "L|LAB_L|L star|lightness"};

struct reader {
    struct samples *samples;
    struct sheet sheet;
    int columns[COLUMN_COUNT];
    int temperature_column;
    struct buffer drive; /* scratch */
    size_t pulse_count;
};

/* Rewrites a drive with one space between pairs, and none inside one. */
static void tidy_drive(const char *text, struct buffer *out)
{
    buffer_truncate(out, 0);
    buffer_puts(out, "");
    for (char last = '*'; *text; last = out->data[out->size - 1]) {
        const char *next = text_skip_space(text);
        const size_t minus = number_minus_size(next);
        const bool times = text_starts_fold(next, "\u00D7");
        const bool starts_number = minus || (*next && strchr("+.0123456789", *next));
        if (next > text && starts_number && !strchr("*+-", last))
            buffer_putc(out, ' ');
        buffer_putc(out, (char)(minus ? '-' : times || (*next | ' ') == 'x' ? '*' : *next));
        text = next + (minus ? minus : times ? strlen("\u00D7") : *next != '\0');
    }
}

static bool parse_pulse(struct sheet *sheet, char *pair, struct pulse *pulse)
{
    const size_t size = strlen(pair);
    if (size > 0 && strchr(",;", pair[size - 1]))
        pair[size - 1] = '\0';
    char *star = strchr(pair, '*');
    enum number_result result = NUMBER_INVALID;
    if (star) {
        *star = '\0';
        if (number_parse(pair, "V", &pulse->volts) != NUMBER_INVALID)
            result = number_parse(star + 1, "ms", &pulse->ms);
        *star = '*';
    }
    if (result == NUMBER_INVALID)
        sheet_error(sheet,
                    "'%.60s' in the drive is not VOLTS*MS" REMEDY "write pairs like 15*100 -15*40",
                    pair);
    else if (result == NUMBER_AMBIGUOUS && sheet->separator != ';')
        sheet_error(sheet, "'%.60s' in the drive %s", pair, number_problem(result));
    else if (fabs(pulse->volts) > MAX_VOLTS || pulse->ms < 0 || pulse->ms > MAX_MS)
        sheet_error(sheet,
                    "'%.60s' in the drive is out of range" REMEDY
                    "give volts first, within %g, then from 0 to %.0f ms",
                    pair, MAX_VOLTS, MAX_MS);
    else
        return true;
    return false;
}

static void read_drive(struct reader *reader, struct sample *sample)
{
    struct pulse *pulses = NULL;
    tidy_drive(sheet_cell(&reader->sheet, reader->columns[COLUMN_DRIVE]), &reader->drive);
    if (reader->drive.size == 0) {
        sheet_error(&reader->sheet,
                    "the drive is empty" REMEDY "write pairs like 15*100, or 0*0 for none");
        return;
    }
    for (char *rest = reader->drive.data; rest;) {
        struct pulse pulse;
        if (!parse_pulse(&reader->sheet, strsep(&rest, " "), &pulse))
            break;
        /* A drive that is written frame by frame fits as quickly as any other. */
        if (pulses && pulses[sample->pulse_count - 1].volts == pulse.volts)
            pulses[sample->pulse_count - 1].ms += pulse.ms;
        else
            *ARENA_PUSH(&reader->samples->arena, pulses, sample->pulse_count) = pulse;
    }
    sample->pulses = pulses;
    reader->pulse_count += sample->pulse_count;
}

static void read_start(struct sheet *sheet, int column, double *from)
{
    const char *text = sheet_cell(sheet, column);
    if (text_equal_fold(text, "black") || text_equal_fold(text, "B") || text_equal_fold(text, "K"))
        *from = -INFINITY;
    else if (text_equal_fold(text, "white") || text_equal_fold(text, "W"))
        *from = INFINITY;
    else if (text_equal_fold(text, "red") || text_equal_fold(text, "R"))
        sheet_error(sheet, "the ink model does not cover red" REMEDY "remove the row");
    else if (number_parse(text, NULL, from) == NUMBER_INVALID)
        sheet_error(sheet,
                    "from '%.60s' is not a starting colour" REMEDY "write black, white or an L*",
                    text);
    else
        sheet_number(sheet, column, NULL, 0, MAX_LIGHTNESS, from);
}

static bool read_row(struct reader *reader)
{
    struct sheet *sheet = &reader->sheet;
    struct samples *samples = reader->samples;
    if (samples->count == SAMPLES_MAX || reader->pulse_count > SAMPLES_MAX_PULSES) {
        sheet_error(sheet,
                    "the file is over the limit of %d rows or %d pairs" REMEDY "remove some rows",
                    SAMPLES_MAX, SAMPLES_MAX_PULSES);
        return false;
    }
    struct sample *sample = ARENA_PUSH(&samples->arena, samples->items, samples->count);
    sample->line = sheet->row.line;
    temperature_cell(sheet, reader->temperature_column, &sample->temperature_c);
    read_start(sheet, reader->columns[COLUMN_FROM], &sample->from);
    read_drive(reader, sample);
    sheet_number(sheet, reader->columns[COLUMN_LIGHTNESS], NULL, 0, MAX_LIGHTNESS,
                 &sample->lightness);
    return true;
}

static void read_rows(struct reader *reader)
{
    struct sheet *sheet = &reader->sheet;
    size_t unfilled = 0;
    int first_unfilled = 0;
    while (sheet_next(sheet)) {
        if (!*sheet_cell(sheet, reader->columns[COLUMN_LIGHTNESS]))
            first_unfilled = unfilled++ ? first_unfilled : sheet->row.line;
        else if (!read_row(reader))
            return;
    }
    if (reader->samples->count == 0 && !sheet->failed)
        diag_error(sheet->diags, AT(sheet->file, first_unfilled),
                   "no row has a reading" REMEDY "fill in the column L with the measured L*");
    else if (unfilled > 0)
        diag_warn(sheet->diags, AT(sheet->file, first_unfilled),
                  "%zu row%s no L and %s skipped (this is the first)" REMEDY
                  "fill in what you measured",
                  unfilled, unfilled == 1 ? " has" : "s have", unfilled == 1 ? "is" : "are");
}

static bool find_columns(struct reader *reader)
{
    struct sheet *sheet = &reader->sheet;
    for (size_t i = 0; i < COLUMN_COUNT; i++)
        reader->columns[i] = sheet_sole_column(sheet, titles[i]);
    reader->temperature_column = temperature_column(sheet);
    if (reader->temperature_column == SHEET_NO_COLUMN)
        sheet_error(sheet,
                    "the header has no column 'temp'" REMEDY "use the header temp,from,drive,L");
    return !sheet->failed;
}

bool samples_parse(const char *file, const void *bytes, size_t size, struct samples *samples,
                   struct diags *diags)
{
    *samples = (struct samples){.file = file};
    struct reader reader = {.samples = samples};
    struct decoded decoded = {0};
    const size_t errors = diags->errors;
    if (encoding_decode(bytes, size, NULL, &decoded)) {
        const char *text = buffer_text(&decoded.text);
        const struct sheet_request request = {file, text, titles, .comments = true};
        samples->simulated = text_starts_fold(text + (*text == '"'), SAMPLES_SIMULATED_MARK);
        if (sheet_open(&reader.sheet, &request, diags) && find_columns(&reader))
            read_rows(&reader);
    } else {
        diag_error(diags, AT(file, 0), "the file is not text" REMEDY "save the sheet as CSV");
    }
    sheet_close(&reader.sheet);
    buffer_free(&reader.drive);
    buffer_free(&decoded.text);
    return diags->errors == errors;
}

enum status samples_load(const char *path, struct samples *samples, struct diags *diags)
{
    struct buffer bytes = {0};
    *samples = (struct samples){0};
    enum status status = file_read(path, SAMPLES_MAX_BYTES, &bytes, diags);
    if (status == STATUS_OK &&
        !samples_parse(file_label(path), buffer_text(&bytes), bytes.size, samples, diags))
        status = STATUS_NO;
    buffer_free(&bytes);
    return status;
}

void samples_free(struct samples *samples)
{
    arena_free(&samples->arena);
    *samples = (struct samples){0};
}

double sample_predict(const struct ink_model *model, const struct sample *sample)
{
    const struct ink ink = ink_at(model, sample->temperature_c);
    struct ink_response response = INK_UNDRIVEN;
    for (size_t i = 0; i < sample->pulse_count; i++)
        ink_drive(&ink, &response, sample->pulses[i].volts, sample->pulses[i].ms);
    ink_settle(&ink, &response);
    return ink_lightness(model, ink_position_after(&response, ink_position(model, sample->from)));
}
