/* The table and the JSON of `lutc fit`. */
#include "analysis/ink/fit/fit.h"

#include <math.h>

#include "lutlib/base/grid.h"
#include "lutlib/base/number.h"

static void params_text(const struct fit *fit, struct buffer *out)
{
    struct grid grid = {.indent = 2};
    grid_columns(&grid, "parameter|>value|>std error|unit|");
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++) {
        const struct fitted_param *fitted = &fit->params[param];
        const char *reason = fit_hold_reason(fit, param);
        GRID_CELLS(&grid, ink_params[param].name);
        grid_cell(&grid, "%.3f", fit->model.params[param]);
        if (reason)
            GRID_CELLS(&grid, "-");
        else
            grid_cell(&grid, "%.3f", fitted->uncertainty);
        GRID_CELLS(&grid, ink_params[param].unit);
        if (reason)
            grid_cell(&grid, "held: %s", reason);
        else
            GRID_CELLS(&grid, fitted->loose      ? "poorly determined"
                              : fitted->at_bound ? "at its bound"
                                                 : "");
    }
    grid_finish(&grid, out);
}

void fit_report_text(const struct samples *samples, const struct fit *fit, bool fitted,
                     struct buffer *out)
{
    const struct ink_model *model = &fit->model;
    buffer_printf(out, "%s %zu %sreading%s", fitted ? "Fitted to" : "Scored on", samples->count,
                  samples->simulated ? "simulated " : "", number_plural(samples->count));
    if (fitted) {
        buffer_printf(out, " at %s", number_format(model->coldest_c, 1).text);
        if (model->warmest_c > model->coldest_c)
            buffer_printf(out, " to %s", number_format(model->warmest_c, 1).text);
        buffer_puts(out, " C\n\n");
        params_text(fit, out);
    }
    buffer_printf(out, "\nerror: %.2f L* RMS; mean %+.2f; worst %.2f, on line %d\n", fit->score.rms,
                  fabs(fit->score.bias) < 0.005 ? 0 : fit->score.bias, fit->score.worst,
                  fit->score.worst_line);
    if (fitted)
        buffer_printf(out, "held-out error: %.2f L* RMS, over %zu folds%s\n", fit->held_out_rms,
                      fit->folds, fit->folds_are_temperatures ? " by temperature" : "");
}

static json_t *readings_json(const struct samples *samples, const struct ink_model *model)
{
    json_t *list = json_array();
    for (size_t i = 0; i < samples->count; i++) {
        const struct sample *sample = &samples->items[i];
        json_array_append_new(list, json_pack("{si so so so}", "line", sample->line, "temp",
                                              json_figure(sample->temperature_c), "l",
                                              json_figure(sample->lightness), "predicted",
                                              json_figure(sample_predict(model, sample))));
    }
    return list;
}

json_t *fit_report_json(const struct samples *samples, const struct fit *fit, bool fitted)
{
    json_t *values = json_object();
    json_t *uncertainties = json_object();
    json_t *held = json_object();
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++) {
        const char *name = ink_params[param].name;
        json_object_set_new(values, name, json_figure(fit->model.params[param]));
        json_object_set_new(uncertainties, name,
                            json_figure(fitted ? fit->params[param].uncertainty : NAN));
        if (fit_hold_reason(fit, param))
            json_object_set_new(held, name, json_text(fit_hold_reason(fit, param)));
    }
    return json_pack("{so so so so so sb so so so so}", "rms", json_figure(fit->score.rms),
                     "held_out_rms", json_figure(fitted ? fit->held_out_rms : NAN), "folds",
                     fitted ? json_integer((json_int_t)fit->folds) : json_null(), "bias",
                     json_figure(fit->score.bias), "worst", json_figure(fit->score.worst),
                     "simulated", samples->simulated, "params", values, "uncertainty",
                     uncertainties, "held", held, "readings", readings_json(samples, &fit->model));
}
