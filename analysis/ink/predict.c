/* Runs timelines through the ink model, and says where that goes beyond it. */
#include "analysis/ink/predict.h"

#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/waveform/rule_list.h"

/* Assumed of a model file that does not say. */
#define USUAL_DRIVE_V 15.0
/* Within this share of the fitted voltage, drive counts as the same level. */
#define SAME_LEVEL_SHARE 0.1
/* A room's temperature wanders by this much while it is measured. */
#define TEMPERATURE_SLACK_C 1.0

bool ink_check_mode(const char *file, const struct mode *mode, struct diags *diags)
{
    if (mode->kind == KIND_COLOR)
        diag_error(diags, AT(file, mode->line),
                   "mode '%s' is a colour mode, and the ink model does not cover red" REMEDY
                   "measure the mode on a panel with 'lutc ghost'",
                   mode->name);
    return mode->kind != KIND_COLOR;
}

/* Rows that share a timing show all their voltages in one turn of each repeat. */
static struct timeline without_shared_repeats(const struct timeline *timeline)
{
    struct timeline once = *timeline;
    bool in_step = true;
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        in_step &= timeline_rows_in_step(timeline, row, ROW_VCOM);
    for (enum row row = 0; in_step && row < ROW_COUNT; row++) {
        for (size_t i = 0; i < once.rows[row].group_count; i++) {
            struct timeline_group *group = &once.rows[row].groups[i];
            group->times = group->pair_times[0] = group->pair_times[1] = 1;
        }
    }
    return once;
}

/* The driven voltage that is furthest from `fitted_v`, in magnitude; NaN if any is unknown. */
static double oddest_voltage(const struct timeline *timeline, double fitted_v)
{
    const struct timeline once = without_shared_repeats(timeline);
    double oddest_v = fitted_v;
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        struct drive_cursor cursor = drive_cursor_start(&once, row);
        for (struct drive drive; drive_cursor_next(&cursor, &drive);) {
            if (isnan(drive.volts) || isnan(drive.ms))
                return NAN;
            if (drive.volts != 0 && fabs(fabs(drive.volts) - fitted_v) > fabs(oddest_v - fitted_v))
                oddest_v = fabs(drive.volts);
        }
    }
    return oddest_v;
}

static double fitted_volts(const struct ink_model *model)
{
    return isnan(model->volts) ? USUAL_DRIVE_V : model->volts;
}

/* Once for all the bands of a mode that share the voltage. */
static void warn_of_voltage(const struct ink_model *model, struct place place,
                            const struct mode *mode, double volts, struct diags *diags)
{
    struct buffer message = {0};
    buffer_printf(&message,
                  "mode '%s' puts %s V across the ink, but the model %s %s V: it assumes that "
                  "speed is proportional to voltage, which is untested",
                  mode->name, number_format(volts, 2).text,
                  isnan(model->volts) ? "is assumed to be for" : "was fitted at",
                  number_format(fitted_volts(model), 2).text);
    bool said = false;
    for (size_t i = 0; i < diags->count && !said; i++)
        said = text_equal(diags->items[i].message, message.data);
    if (!said)
        diag_warn(diags, place, "%s", message.data);
    buffer_free(&message);
}

bool ink_check_band(const struct ink_model *model, const char *file, const struct mode *mode,
                    const struct band *band, struct diags *diags)
{
    const double fitted_v = fitted_volts(model);
    const double oddest_v = oddest_voltage(&band->timeline, fitted_v);
    if (isnan(oddest_v) && band->timeline.lacks_gates)
        diag_error(diags, AT(file, band->line), "%s cannot be simulated: " LACKS_GATES,
                   band_format(mode, band).text);
    else if (isnan(oddest_v))
        diag_error(diags, AT(file, band->line),
                   "%s has an unknown voltage or frame rate, so it cannot be simulated" REMEDY
                   "use codes that the datasheet lists",
                   band_format(mode, band).text);
    else if (fabs(oddest_v - fitted_v) > SAME_LEVEL_SHARE * fitted_v)
        warn_of_voltage(model, AT(file, mode->line), mode, oddest_v, diags);
    return !isnan(oddest_v);
}

void ink_check_temperatures(const struct ink_model *model, double coldest_c, double warmest_c,
                            struct diags *diags)
{
    const bool too_cold = coldest_c < model->coldest_c - TEMPERATURE_SLACK_C;
    const bool too_warm = warmest_c > model->warmest_c + TEMPERATURE_SLACK_C;
    if (too_cold || too_warm)
        diag_warn(diags, NOWHERE,
                  "%s C is outside the model's data, which cover %s to %s C" REMEDY
                  "calibrate at that temperature",
                  number_format(too_cold ? coldest_c : warmest_c, 1).text,
                  number_format(model->coldest_c, 1).text, number_format(model->warmest_c, 1).text);
    else if (isnan(model->warmest_c) &&
             ink_at(model, warmest_c).speed < ink_at(model, warmest_c - 1).speed)
        diag_warn(diags, NOWHERE,
                  "at %s C the model predicts slower ink as it gets warmer, a side effect of its "
                  "formula" REMEDY "calibrate at that temperature",
                  number_format(warmest_c, 1).text);
}

enum row ink_transition_row(bool was_white, bool is_white)
{
    if (was_white)
        return is_white ? ROW_W2W : ROW_W2B;
    return is_white ? ROW_B2W : ROW_B2B;
}

double ink_row_start(enum row row)
{
    return row == ROW_W2B || row == ROW_W2W ? INK_POSITION_WHITE : INK_POSITION_BLACK;
}

struct ink_prediction ink_predict_from(const struct ink_model *model,
                                       const struct ink_response rows[SOURCE_ROW_COUNT])
{
    struct ink_prediction prediction;
    double *lightness = prediction.lightness;
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        lightness[row] = ink_lightness(model, ink_position_after(&rows[row], ink_row_start(row)));
    prediction.white = fmin(lightness[ROW_B2W], lightness[ROW_W2W]);
    prediction.black = fmax(lightness[ROW_B2B], lightness[ROW_W2B]);
    prediction.ghost_white = fabs(lightness[ROW_B2W] - lightness[ROW_W2W]);
    prediction.ghost_black = fabs(lightness[ROW_B2B] - lightness[ROW_W2B]);
    prediction.ghost = fmax(prediction.ghost_white, prediction.ghost_black);
    return prediction;
}

struct ink_prediction ink_predict(const struct ink_model *model, const struct timeline *timeline,
                                  double temperature_c)
{
    const struct ink ink = ink_at(model, temperature_c);
    struct ink_response rows[SOURCE_ROW_COUNT];
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        rows[row] = ink_run_row(&ink, timeline, row);
    return ink_predict_from(model, rows);
}
