/* Decides which bands are tuned, by which params, and at which temperatures. */
#include "analysis/tuning/tune/tune.h"

#include <math.h>

#include "analysis/tuning/fixed_time.h"
#include "lutlib/base/number.h"
#include "lutlib/rewrite/sequence.h"

#define SCAN_STEP_C 0.1

struct choice {
    struct arena *arena;
    const struct rewrite *rewrite;
    const struct tune_request *request;
    struct problems *problems;
    struct diags *diags;
};

/* Gives how many there are, which may be more than fit. */
static size_t find_knobs(const struct band *band, struct knobs *knobs)
{
    size_t count = 0;
    knobs->count = 0;
    for (size_t i = 0; i < band->param_count; i++) {
        const struct param *param = scope_param(band->scope, band->params[i].name);
        if (param->has_min && param->has_max && sequence_param_uses(band, param->name).any &&
            count++ < MAX_KNOBS)
            knobs->params[knobs->count++] = param;
    }
    return count;
}

bool band_has_knobs(const struct band *band)
{
    struct knobs knobs;
    return find_knobs(band, &knobs) > 0;
}

static bool has_knobs(const struct mode *mode, struct selection selection)
{
    for (size_t i = 0; i < mode->band_count; i++)
        if (selection_has_band(selection, mode, mode->bands[i]) && band_has_knobs(mode->bands[i]))
            return true;
    return false;
}

/* The band within the panel's range. An end that is still open takes that of the model's data. */
static struct limit ends_of(const struct choice *choice, const struct mode *mode,
                            const struct band *band)
{
    const struct profile *profile = choice->rewrite->waveform->profile;
    const struct ink_model *model = choice->request->model;
    const struct limit panel = profile ? profile->operating_c : (struct limit){NAN, NAN};
    const struct range range = band->range;
    double cold_c = fmin(fmax(range.above_c, panel.min), range.upto_c);
    double warm_c = fmax(fmin(range.upto_c, panel.max), range.above_c);
    if (isinf(cold_c) && isnan(model->coldest_c)) {
        cold_c = isinf(warm_c) ? INK_REFERENCE_C : warm_c;
        diag_warn(choice->diags, AT(choice->request->file, band->line),
                  "%s has no coldest temperature, so it is tuned for %s C and above" REMEDY
                  "give --panel or --temp",
                  band_format(mode, band).text, number_format(cold_c, 2).text);
    }
    cold_c = isinf(cold_c) ? fmin(model->coldest_c, warm_c) : cold_c;
    warm_c = isinf(warm_c) ? fmax(model->warmest_c, cold_c) : warm_c;
    return (struct limit){fmin(fmax(cold_c, INK_MIN_C), INK_MAX_C),
                          fmin(fmax(warm_c, INK_MIN_C), INK_MAX_C)};
}

/* That is an end, unless a positive `c` bends the temperature law into a dip. */
static double slowest_temperature(const struct ink_model *model, struct limit ends_c)
{
    double slowest_c = ends_c.min;
    for (int step = 1; step <= (int)ceil((ends_c.max - ends_c.min) / SCAN_STEP_C); step++) {
        const double temperature_c = fmin(ends_c.min + step * SCAN_STEP_C, ends_c.max);
        if (ink_at(model, temperature_c).speed < ink_at(model, slowest_c).speed)
            slowest_c = temperature_c;
    }
    return slowest_c;
}

static void set_temperatures(struct problem *problem, struct limit ends_c)
{
    const bool warm_is_slower =
        ink_at(problem->model, ends_c.max).speed < ink_at(problem->model, ends_c.min).speed;
    problem->temperatures_c[0] = slowest_temperature(problem->model, ends_c);
    problem->temperatures_c[1] = warm_is_slower ? ends_c.min : ends_c.max;
    problem->temperature_count = ends_c.min == ends_c.max ? 1 : 2;
    for (size_t i = 0; i < problem->temperature_count; i++)
        problem->inks[i] = ink_at(problem->model, problem->temperatures_c[i]);
}

static bool add_band(const struct choice *choice, size_t mode_index, size_t band_index)
{
    const struct tune_request *request = choice->request;
    const struct waveform *waveform = choice->rewrite->waveform;
    const struct mode *mode = waveform->modes[mode_index];
    const struct band *band = mode->bands[band_index];
    struct problem problem = {waveform,
                              mode_index,
                              band_index,
                              .model = request->model,
                              .limits = request->limits,
                              .check = choice->rewrite->check};
    const size_t knob_count = find_knobs(band, &problem.knobs);
    if (knob_count == 0) {
        diag_note(choice->diags, AT(request->file, band->line),
                  "%s uses no param with min and max, and is not changed",
                  band_format(mode, band).text);
        return true;
    }
    if (knob_count > MAX_KNOBS) {
        diag_error(choice->diags, AT(request->file, band->line),
                   "%s has %zu params to search, over the limit of %d" REMEDY
                   "remove min and max from some params",
                   band_format(mode, band).text, knob_count, MAX_KNOBS);
        return false;
    }
    if (!ink_check_band(request->model, request->file, mode, band, choice->diags))
        return false;
    const double only_c = request->selection.temperature_c;
    set_temperatures(&problem,
                     isnan(only_c) ? ends_of(choice, mode, band) : (struct limit){only_c, only_c});
    problem.estimator =
        estimator_new(choice->arena, waveform->controller, mode->kind, band, &problem.knobs);
    *ARENA_PUSH(choice->arena, choice->problems->at, choice->problems->count) = problem;
    return true;
}

static bool is_black_and_white(const struct choice *choice, const struct mode *mode)
{
    if (mode->kind == KIND_GRAY4)
        diag_error(choice->diags, AT(choice->request->file, mode->line),
                   "mode '%s' has four greys, and the limits do not cover the middle two" REMEDY
                   "tune by hand with 'lutc simulate', or choose another --mode",
                   mode->name);
    return ink_check_mode(choice->request->file, mode, choice->diags) && mode->kind != KIND_GRAY4;
}

static bool add_mode(const struct choice *choice, size_t index, bool others_have_knobs)
{
    const struct selection selection = choice->request->selection;
    const struct mode *mode = choice->rewrite->waveform->modes[index];
    if (!has_knobs(mode, selection)) {
        if (others_have_knobs)
            diag_note(choice->diags, AT(choice->request->file, mode->line),
                      "mode '%s' uses no param with min and max, and is not changed", mode->name);
        return others_have_knobs || is_black_and_white(choice, mode);
    }
    bool tunable = is_black_and_white(choice, mode);
    for (size_t i = 0; tunable && i < mode->band_count; i++)
        tunable =
            !selection_has_band(selection, mode, mode->bands[i]) || add_band(choice, index, i);
    for (size_t i = 0; tunable && i < mode->band_count; i++)
        if (selection_has_band(selection, mode, mode->bands[i]) && band_has_knobs(mode->bands[i]) &&
            fixed_time_warn(choice->request->file, choice->rewrite->waveform->controller, mode,
                            mode->bands[i], CHANGES_BOUNDED_PARAMS, choice->diags))
            break;
    return tunable;
}

static void check_temperatures(const struct choice *choice)
{
    double coldest_c = INFINITY;
    double warmest_c = -INFINITY;
    for (size_t i = 0; i < choice->problems->count; i++) {
        const double *ends_c = choice->problems->at[i].temperatures_c;
        coldest_c = fmin(coldest_c, fmin(ends_c[0], ends_c[1]));
        warmest_c = fmax(warmest_c, fmax(ends_c[0], ends_c[1]));
    }
    ink_check_temperatures(choice->request->model, coldest_c, warmest_c, choice->diags);
}

bool choose_bands(struct arena *arena, const struct rewrite *rewrite,
                  const struct tune_request *request, struct problems *problems,
                  struct diags *diags)
{
    const struct choice choice = {arena, rewrite, request, problems, diags};
    const struct waveform *waveform = rewrite->waveform;
    bool any_knobs = false;
    bool tunable = true;
    *problems = (struct problems){0};
    for (size_t m = 0; m < waveform->mode_count; m++)
        any_knobs |= has_knobs(waveform->modes[m], request->selection);
    for (size_t m = 0; m < waveform->mode_count; m++)
        if (selection_has_mode(request->selection, waveform->modes[m]))
            tunable &= add_mode(&choice, m, any_knobs);
    if (tunable && !any_knobs)
        diag_error(diags, AT(request->file, 0),
                   "there is nothing to tune" REMEDY
                   "add min and max to a <param> that the phases use ('lutc import --params' makes "
                   "params for an imported table)");
    if (tunable && any_knobs)
        check_temperatures(&choice);
    return tunable && any_knobs;
}
