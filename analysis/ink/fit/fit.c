/* Decides which parameters the data can determine, and fits those. */
#include "analysis/ink/fit/fit.h"

#include <math.h>

#include "analysis/gsl.h"
#include "analysis/ink/fit/solver.h"
#include "analysis/ink/model_file.h"
#include "lutlib/base/number.h"

#define MIN_TRIALS 4
/* Trials beyond the free parameters: one to hold out, and one to see an error by. */
#define SPARE_TRIALS 2
/* In L*. Data without scatter would otherwise seem to determine anything. */
#define MIN_NOISE 0.05
/* A rise in chi-squared of more than this, three standard errors, rules a value out. */
#define RULED_OUT_CHI_SQUARED 9.0
/* Errors this many times too large are all alike, and the order of giving up decides. */
#define HOPELESS_ERROR 3.0
#define MIN_SPAN_LIGHTNESS 1.0
#define AT_BOUND_SHARE 1e-3

/* The least essential first. A standard error above the larger of the two allowances leaves a
 * parameter undetermined. */
static const struct {
    enum ink_param param;
    double allowance;
    double share_allowance;
} giving_up_order[INK_PARAM_COUNT] = {
    {INK_C, 0.5, 0}, {INK_TAU, 15, 0.5}, {INK_G, 0, 0.5},   {INK_S, 0, 0.5},
    {INK_EA, 15, 0}, {INK_BLACK, 1, 0},  {INK_WHITE, 1, 0}, {INK_K25, 0, 0.5},
};

struct fitting {
    struct design design;
    struct problem problem;
    struct fit *fit;
    double cost;
    double noise;
    double scales[INK_PARAM_COUNT];
    double errors[INK_PARAM_COUNT]; /* in units of `scales` */
};

static void hold(struct fitting *fitting, enum ink_param param, enum hold reason)
{
    if (!fitting->problem.is_free[param])
        return;
    fitting->problem.is_free[param] = false;
    fitting->fit->params[param].hold = reason;
}

static void hold_by_design(struct fitting *fitting, const double given[INK_PARAM_COUNT])
{
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++) {
        const bool is_given = !isnan(given[param]);
        fitting->problem.is_free[param] = true;
        fitting->fit->model.params[param] = is_given ? given[param] : ink_params[param].assumed;
        if (is_given)
            hold(fitting, param, HOLD_GIVEN);
    }
    if (fitting->design.level_count < 3)
        hold(fitting, INK_C, HOLD_TEMPERATURES);
    if (fitting->design.level_count < 2)
        hold(fitting, INK_EA, HOLD_TEMPERATURES);
    for (size_t i = 0; i < INK_PARAM_COUNT; i++)
        if (problem_free_count(&fitting->problem) + SPARE_TRIALS > fitting->design.trial_count)
            hold(fitting, giving_up_order[i].param, HOLD_UNDETERMINED);
}

static bool is_ruled_out(const struct fitting *fitting, double cost)
{
    return cost - fitting->cost > RULED_OUT_CHI_SQUARED * fitting->noise * fitting->noise;
}

/* The Jacobian sees only the dip that the fit is in, which noise may have dug in a plain. If a far
 * value fits as well, the error is at least such as would allow it. */
static void widen_error(struct fitting *fitting, enum ink_param param)
{
    struct ink_model model = fitting->fit->model;
    const double distance = fabs(model.params[param] - ink_params[param].assumed);
    model.params[param] = ink_params[param].assumed;
    if (!is_ruled_out(fitting, problem_cost(&fitting->problem, &model)))
        fitting->errors[param] =
            fmax(fitting->errors[param],
                 distance / sqrt(RULED_OUT_CHI_SQUARED) / fitting->scales[param]);
}

static void estimate_errors(struct fitting *fitting)
{
    const struct ink_model *model = &fitting->fit->model;
    const size_t freedom = fitting->problem.count - problem_free_count(&fitting->problem);
    fitting->noise = fmax(sqrt(fitting->cost / (double)freedom), MIN_NOISE);
    for (size_t i = 0; i < INK_PARAM_COUNT; i++) {
        const enum ink_param param = giving_up_order[i].param;
        fitting->scales[param] = fmax(giving_up_order[i].allowance,
                                      giving_up_order[i].share_allowance * model->params[param]);
    }
    solver_errors(&fitting->problem, model, fitting->noise, fitting->scales, fitting->errors);
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++)
        widen_error(fitting, param);
}

/* INK_PARAM_COUNT where all are determined, or already known to be loose. */
static enum ink_param least_determined(const struct fitting *fitting)
{
    enum ink_param found = INK_PARAM_COUNT;
    double largest = 1;
    for (size_t i = 0; i < INK_PARAM_COUNT; i++) {
        const enum ink_param param = giving_up_order[i].param;
        const double error = fmin(fitting->errors[param], HOPELESS_ERROR);
        if (fitting->problem.is_free[param] && !fitting->fit->params[param].loose &&
            error > largest) {
            found = param;
            largest = error;
        }
    }
    return found;
}

/* Data may bound a parameter on one side only. Holding it must not contradict them. */
static void try_holding(struct fitting *fitting, enum ink_param param)
{
    struct problem problem = fitting->problem;
    struct ink_model model = fitting->fit->model;
    problem.is_free[param] = false;
    model.params[param] = ink_params[param].assumed;
    const double cost = solver_search(&problem, &model);
    if (is_ruled_out(fitting, cost)) {
        fitting->fit->params[param].loose = true;
        return;
    }
    hold(fitting, param, HOLD_UNDETERMINED);
    fitting->fit->model = model;
    fitting->cost = cost;
    estimate_errors(fitting);
}

static void describe_params(const struct fitting *fitting)
{
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++) {
        struct fitted_param *fitted = &fitting->fit->params[param];
        const struct ink_param_info *info = &ink_params[param];
        const double value = fitting->fit->model.params[param];
        const bool is_free = fitting->problem.is_free[param];
        fitted->uncertainty = is_free ? fitting->errors[param] * fitting->scales[param] : NAN;
        fitted->loose = fitted->loose && fitting->errors[param] > 1;
        fitted->at_bound = is_free && fmin(value - info->min, info->max - value) <
                                          AT_BOUND_SHARE * fitting->scales[param];
    }
}

static void solve(struct fitting *fitting)
{
    struct fit *fit = fitting->fit;
    fitting->cost = solver_search(&fitting->problem, &fit->model);
    estimate_errors(fitting);
    for (enum ink_param param; (param = least_determined(fitting)) != INK_PARAM_COUNT;)
        try_holding(fitting, param);
    describe_params(fitting);
    const struct held_out held_out =
        folds_cross_validate(&fitting->design, &fitting->problem, &fit->model);
    fit->held_out_rms = held_out.rms;
    fit->folds = held_out.folds;
    fit->folds_are_temperatures = held_out.by_temperature;
}

/* The voltage is the mean magnitude, weighted by time. */
static void record_coverage(const struct design *design, struct ink_model *model)
{
    double impulse = 0;
    double driven_ms = 0;
    for (size_t i = 0; i < design->count; i++) {
        for (size_t j = 0; j < design->samples[i].pulse_count; j++) {
            const struct pulse *pulse = &design->samples[i].pulses[j];
            impulse += fabs(pulse->volts) * pulse->ms;
            driven_ms += pulse->volts != 0 ? pulse->ms : 0;
        }
    }
    model->volts = driven_ms > 0 ? round(10 * impulse / driven_ms) / 10 : NAN;
    model->coldest_c = design->samples[0].temperature_c;
    model->warmest_c = design->samples[design->count - 1].temperature_c;
}

static void report_doubts(const char *file, const struct fit *fit, struct diags *diags)
{
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++) {
        const char *name = ink_params[param].name;
        /* No lag at all is a value like any other. */
        const bool no_lag = param == INK_TAU && fit->model.params[param] < 1;
        if (fit->params[param].loose)
            diag_warn(diags, AT(file, 0),
                      "%s is poorly determined" REMEDY
                      "add readings between black and white, at several temperatures",
                      name);
        else if (fit->params[param].at_bound && !no_lag)
            diag_warn(
                diags, AT(file, 0),
                "%s reached its bound of %s, so the model does not match these data well" REMEDY
                "use the model only in the measured range",
                name, number_format(fit->model.params[param], 2).text);
    }
    if (fit->params[INK_K25].hold == HOLD_UNDETERMINED)
        diag_warn(diags, AT(file, 0),
                  "the data do not show how fast the ink is, so the model's speed is a guess" REMEDY
                  "add pulses that end between black and white");
}

enum status fit_model(const struct samples *samples, const double given[INK_PARAM_COUNT],
                      struct fit *fit, struct diags *diags)
{
    struct arena arena = {0};
    struct fitting fitting = {.design = design_of(&arena, samples), .fit = fit};
    const size_t trials = fitting.design.trial_count;
    *fit = (struct fit){0};
    if (trials >= MIN_TRIALS) {
        fitting.problem.samples = fitting.design.samples;
        fitting.problem.count = fitting.design.count;
        record_coverage(&fitting.design, &fit->model);
        hold_by_design(&fitting, given);
        gsl_error_handler_t *handler = gsl_set_error_handler_off(); /* GSL's own aborts */
        solve(&fitting);
        gsl_set_error_handler(handler);
    }
    arena_free(&arena);
    if (trials < MIN_TRIALS)
        return diag_fail(diags, STATUS_NO, AT(samples->file, 0),
                         "the file has %zu different reading%s, and a fit needs at least %d" REMEDY
                         "run 'lutc calibrate' to get a set to measure",
                         trials, number_plural(trials), MIN_TRIALS);
    if (fit->model.params[INK_WHITE] - fit->model.params[INK_BLACK] < MIN_SPAN_LIGHTNESS)
        return diag_fail(
            diags, STATUS_NO, AT(samples->file, 0),
            "in the best fit white is no lighter than black" REMEDY
            "check that the readings differ, and that positive volts drive toward black");
    fit->score = fit_score(samples, &fit->model, diags);
    report_doubts(samples->file, fit, diags);
    return STATUS_OK;
}

const char *fit_hold_reason(const struct fit *fit, enum ink_param param)
{
    switch (fit->params[param].hold) {
    case HOLD_GIVEN:
        return "as given";
    case HOLD_TEMPERATURES:
        return param == INK_EA ? "needs two temperatures" : "needs three temperatures";
    case HOLD_UNDETERMINED:
        return "the data do not determine it";
    case HOLD_NONE:
        break;
    }
    return NULL;
}

void fit_write(const struct samples *samples, const struct fit *fit, struct buffer *out)
{
    struct buffer held = {0};
    struct buffer remark = {0};
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++)
        if (fit->params[param].hold != HOLD_NONE)
            buffer_list_item(&held, ink_params[param].name);
    buffer_printf(&remark, "Fitted to %zu %sreadings: error %.2f L* RMS, %.2f held out.",
                  samples->count, samples->simulated ? "simulated " : "", fit->score.rms,
                  fit->held_out_rms);
    if (held.size > 0)
        buffer_printf(&remark, " Held, not fitted: %s.", buffer_text(&held));
    ink_write(&fit->model, buffer_text(&remark), out);
    buffer_free(&held);
    buffer_free(&remark);
}
