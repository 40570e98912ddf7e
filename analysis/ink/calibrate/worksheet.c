/* The sheet of readings. Its drives are read back from the compiled images, so they are what the
 * chip will run. */
#include <math.h>
#include <string.h>

#include "analysis/gsl.h"
#include "analysis/ink/calibrate/probes.h"
#include "analysis/ink/predict.h"
#include "analysis/ink/samples.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/compile/compile.h"
#include "lutlib/rules/rules.h"

/* One standard deviation, in L*. */
#define SIMULATED_NOISE 0.15
#define HEADER "mode,patch,temp,from,drive,L\n"
#define SIMULATED_HEADER SAMPLES_SIMULATED_MARK " from an ink model: not measured\n" HEADER

/* Where each transition falls, from the horizontal pattern to the vertical. */
static const char *const patches[SOURCE_ROW_COUNT] = {[ROW_B2B] = "top left",
                                                      [ROW_B2W] = "top right",
                                                      [ROW_W2B] = "bottom left",
                                                      [ROW_W2W] = "bottom right"};

struct worksheet {
    const struct ink_model *model; /* or NULL */
    gsl_rng *noise;
    struct buffer *out;
    size_t row_count;
};

static void write_drive(const struct timeline *timeline, enum row row, struct buffer *out)
{
    struct drive_cursor cursor = drive_cursor_start(timeline, row);
    struct drive run = {0};
    struct drive next;
    for (bool more = true; more;) {
        more = drive_cursor_next(&cursor, &next);
        if (more && (run.ms == 0 || next.volts == run.volts)) {
            run = (struct drive){.volts = next.volts, .ms = run.ms + next.ms};
            continue;
        }
        buffer_printf(out, "%s*%s%s", number_format(run.volts, 3).text,
                      number_format(run.ms, 3).text, more ? " " : "");
        run = next;
    }
}

/* Without a timeline, the row is a reading of the saturated start itself. */
static void write_row(struct worksheet *sheet, const char *mode, const struct timeline *timeline,
                      enum row row, double temperature_c)
{
    const double start = ink_row_start(row);
    buffer_printf(sheet->out, "%s,%s,%s,%s,", mode, patches[row],
                  number_format(temperature_c, 3).text,
                  start == INK_POSITION_WHITE ? "white" : "black");
    if (timeline)
        write_drive(timeline, row, sheet->out);
    else
        buffer_puts(sheet->out, "0*0");
    buffer_putc(sheet->out, ',');
    if (sheet->model) {
        const double exact = timeline
                                 ? ink_predict(sheet->model, timeline, temperature_c).lightness[row]
                                 : ink_lightness(sheet->model, start);
        const double noisy = exact + gsl_ran_gaussian(sheet->noise, SIMULATED_NOISE);
        buffer_printf(sheet->out, "%.2f", fmin(fmax(noisy, 0), ink_params[INK_WHITE].max));
    }
    buffer_putc(sheet->out, '\n');
    sheet->row_count++;
}

static void write_rows(struct worksheet *sheet, const struct probe_plan *plan,
                       const struct waveform *waveform)
{
    buffer_puts(sheet->out, sheet->model ? SIMULATED_HEADER : HEADER);
    for (size_t i = 0; i < plan->temperature_count; i++) {
        const double temperature_c = plan->temperatures_c[i];
        write_row(sheet, PROBES_RESET_MODE, NULL, ROW_B2B, temperature_c);
        write_row(sheet, PROBES_RESET_MODE, NULL, ROW_W2W, temperature_c);
        for (size_t j = 0; j < plan->probe_count; j++) {
            const struct probe *probe = &plan->probes[j];
            if (!(probe->temperatures & 1u << i))
                continue;
            const struct band *band = waveform_find_mode(waveform, probe->name)->bands[0];
            for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
                write_row(sheet, probe->name, &band->timeline, row, temperature_c);
        }
    }
}

/* NULL where the voltages asked for do not suit the chip or the panel. */
static struct waveform *compile_probes(const struct probe_plan *plan, struct diags *diags)
{
    struct buffer source = {0};
    struct diags findings = {0};
    probes_write_source(plan, &source);
    const struct compile_options options = {.profile = plan->request.profile};
    struct waveform *waveform =
        compile_source("probes", source.data, source.size, &options, &findings);
    if (waveform)
        rules_check(waveform, CHECK_DEFAULTS, &findings);
    for (size_t i = 0; i < findings.count; i++) {
        findings.items[i].place = NOWHERE; /* the user has no such file yet */
        if (findings.items[i].severity == SEVERITY_ERROR && diags->errors == 0)
            diag_add(diags, &findings.items[i]); /* every mode has the same fault */
    }
    if (findings.errors > 0) {
        waveform_free(waveform);
        waveform = NULL;
    }
    diags_free(&findings);
    buffer_free(&source);
    return waveform;
}

enum status probes_write_sheet(const struct probe_plan *plan, const struct ink_model *model,
                               struct buffer *out, size_t *row_count, struct diags *diags)
{
    struct waveform *waveform = compile_probes(plan, diags);
    if (!waveform)
        return STATUS_NO;
    struct worksheet sheet = {model, gsl_rng_alloc(gsl_rng_mt19937), out, 0};
    gsl_rng_set(sheet.noise, 1);
    write_rows(&sheet, plan, waveform);
    *row_count = sheet.row_count;
    gsl_rng_free(sheet.noise);
    waveform_free(waveform);
    return STATUS_OK;
}

bool probes_sheet_is_untouched(const char *text, size_t size)
{
    if (!text_starts_fold(text, HEADER))
        return false;
    for (size_t i = strlen(HEADER); i < size; i++)
        if ((i + 1 == size || text[i + 1] == '\n') && text[i] != ',' && text[i] != '\n')
            return false;
    return true;
}
