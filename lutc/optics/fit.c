/* lutc fit: fit the ink model to readings, or score one against them. */
#include <math.h>
#include <string.h>

#include "analysis/ink/fit/fit.h"
#include "analysis/ink/model_file.h"
#include "analysis/ink/predict.h"
#include "lutc/cli/output.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

static const struct option_spec options[] = {
    {"output", 'o', "MODEL", "the model file to write"},
    {"black", 0, "L", "hold black at this L*"},
    {"white", 0, "L", "hold white at this L*"},
    {"hold", 0, "LIST", "hold any parameters, as in ea=30,tau=0"},
    {"model", 0, "MODEL", "only score this model, without fitting"},
    {0},
};

static enum status hold_at(const char *name, const char *text, double given[INK_PARAM_COUNT],
                           struct diags *diags)
{
    size_t param = 0;
    while (param < INK_PARAM_COUNT && !text_equal_fold(name, ink_params[param].name))
        param++;
    if (param == INK_PARAM_COUNT || !text)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--hold '%s' is not NAME=VALUE" REMEDY
                         "use the names black, white, k25, ea, c, s, g and tau",
                         name);
    const struct ink_param_info *info = &ink_params[param];
    if (!isnan(given[param]))
        return diag_fail(diags, STATUS_USAGE, NOWHERE, "%s is held twice" REMEDY "keep one value",
                         info->name);
    if (number_parse(text, info->unit, &given[param]) == NUMBER_OK && given[param] >= info->min &&
        given[param] <= info->max)
        return STATUS_OK;
    return diag_fail(diags, STATUS_USAGE, NOWHERE,
                     "%s cannot be held at '%s'" REMEDY "give a number from %g to %g", info->name,
                     text, info->min, info->max);
}

static enum status read_holds(const struct args *args, double given[INK_PARAM_COUNT],
                              struct diags *diags)
{
    struct arena arena = {0};
    bool valid = true;
    for (size_t param = 0; param < INK_PARAM_COUNT; param++)
        given[param] = NAN;
    for (size_t param = INK_BLACK; param <= INK_WHITE; param++) {
        const char *name = ink_params[param].name;
        valid &= !args_flag(args, name) ||
                 hold_at(name, args_text(args, name), given, diags) == STATUS_OK;
    }
    char *rest = args_flag(args, "hold") ? arena_copy_text(&arena, args_text(args, "hold")) : NULL;
    while (valid && rest) {
        char *value = strsep(&rest, ",");
        const char *name = text_trim(strsep(&value, "="));
        valid = hold_at(name, value, given, diags) == STATUS_OK;
    }
    arena_free(&arena);
    if (valid && given[INK_WHITE] <= given[INK_BLACK])
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "white must be held lighter than black" REMEDY
                         "check that the two values are not swapped");
    return valid ? STATUS_OK : STATUS_USAGE;
}

static enum status score(const char *path, const struct samples *samples, struct fit *fit,
                         struct diags *diags)
{
    const enum status status = ink_load(path, &fit->model, diags);
    if (status == STATUS_OK)
        fit->score = fit_score(samples, &fit->model, diags);
    return status;
}

static enum status present(const struct args *args, const struct samples *samples,
                           const struct fit *fit, struct diags *diags)
{
    const char *output = args_text(args, "output");
    const bool fitted = !args_flag(args, "model");
    struct buffer text = {0};
    enum status status = STATUS_OK;
    if (args_flag(args, "plot")) {
        fit_plot(samples, &fit->model, &text);
        status = output_plot(args, &text, FIT_PLOT_WIDTH, FIT_PLOT_HEIGHT, diags);
    }
    if (status == STATUS_OK && output) {
        fit_write(samples, fit, &text);
        status = output_file(output, &text, status, diags);
    }
    if (status != STATUS_OK)
        return status;
    if (fitted)
        diag_note(diags, NOWHERE, INK_CAVEAT);
    if (fitted && !output)
        diag_note(diags, NOWHERE, "the model was not saved" REMEDY "give -o MODEL");
    fit_report_text(samples, fit, fitted, &text);
    output_report(args, fit_report_json(samples, fit, fitted), &text, diags);
    return STATUS_OK;
}

static enum status run(const struct args *args, struct diags *diags)
{
    static const char *const fitting_options[] = {"output", "black", "white", "hold"};
    const char *model = args_text(args, "model");
    for (size_t i = 0; model && i < COUNT_OF(fitting_options); i++)
        if (args_flag(args, fitting_options[i]))
            return diag_fail(diags, STATUS_USAGE, NOWHERE,
                             "--model only scores, so --%s has no effect" REMEDY
                             "remove one of the two",
                             fitting_options[i]);
    double given[INK_PARAM_COUNT];
    if (read_holds(args, given, diags) != STATUS_OK ||
        output_check_stdout(args, diags) != STATUS_OK)
        return STATUS_USAGE;

    struct samples samples;
    struct fit fit = {0};
    enum status status = samples_load(args->operands[0], &samples, diags);
    if (status == STATUS_OK)
        status =
            model ? score(model, &samples, &fit, diags) : fit_model(&samples, given, &fit, diags);
    if (status == STATUS_OK)
        status = present(args, &samples, &fit, diags);
    samples_free(&samples);
    return status;
}

const struct command fit_command = {
    .name = "fit",
    .operands = "DATA",
    .summary = "Fit the ink model to readings, or score one",
    .details = "DATA is CSV with the columns temp, from, drive and L, as 'lutc calibrate' writes "
               "it. 'from' is black, white or an L*. 'drive' is pairs of volts and milliseconds, "
               "such as 15*100 -15*40, positive toward black.\n\n"
               "The eight parameters are fitted by bounded least squares from several starts. "
               "Parameters that the data cannot determine are held, and listed. Judge the model by "
               "the held-out error, which is measured on readings that the fit did not use.",
    .examples = "lutc fit probes/readings.csv -o model.xml --plot residuals.svg\n"
                "lutc fit greys.csv --black 19 --white 67 -o model.xml\n"
                "lutc fit next-lot.csv --model model.xml\n",
    .options = {options, plot_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
