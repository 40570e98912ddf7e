/* Chooses the temperatures, the voltage and the lengths of the probes. */
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "analysis/ink/calibrate/probes.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"

/* Pulses double from rung to rung. At 25 C the lowest is one frame. */
#define RUNGS_PER_TEMPERATURE 5
#define HIGHEST_FIRST_RUNG 6
#define SHAKE_TIMES 4
#define MIN_RESET_FRAMES 50u

/* For a panel that states no range. */
static const struct limit mild_range_c = {10, 40};

static bool add_temperature(struct probe_plan *plan, double temperature_c)
{
    size_t at = 0;
    while (at < plan->temperature_count && plan->temperatures_c[at] < temperature_c)
        at++;
    if (at < plan->temperature_count && plan->temperatures_c[at] == temperature_c)
        return true;
    if (plan->temperature_count == PROBES_MAX_TEMPERATURES)
        return false;
    memmove(&plan->temperatures_c[at + 1], &plan->temperatures_c[at],
            (plan->temperature_count++ - at) * sizeof temperature_c);
    plan->temperatures_c[at] = temperature_c;
    return true;
}

static bool parse_temperatures(struct probe_plan *plan, const char *list, struct diags *diags)
{
    struct arena arena = {0};
    const struct profile *profile = plan->request.profile;
    const size_t errors = diags->errors;
    for (char *rest = arena_copy_text(&arena, list); rest && diags->errors == errors;) {
        const char *item = text_trim(strsep(&rest, ","));
        double value = 0;
        if (number_parse(item, "C", &value) != NUMBER_OK || value < INK_MIN_C || value > INK_MAX_C)
            diag_error(diags, NOWHERE,
                       "--temps: '%s' is not a temperature from %g to %g C" REMEDY
                       "write a list like 5,25,40",
                       item, INK_MIN_C, INK_MAX_C);
        else if (!add_temperature(plan, value))
            diag_error(diags, NOWHERE,
                       "--temps has over %d temperatures" REMEDY
                       "give fewer (three or four are enough)",
                       PROBES_MAX_TEMPERATURES);
        else if (value < profile->operating_c.min || value > profile->operating_c.max)
            diag_warn(diags, NOWHERE, "%s C is outside the operating range of %s, %s to %s C", item,
                      profile->name, number_format(profile->operating_c.min, 1).text,
                      number_format(profile->operating_c.max, 1).text);
    }
    arena_free(&arena);
    return diags->errors == errors;
}

/* The model must not be extrapolated, so the ends of the range are measured. */
static void default_temperatures(struct probe_plan *plan)
{
    struct limit range = plan->request.profile->operating_c;
    if (isnan(range.min) || isnan(range.max))
        range = mild_range_c;
    range.min = fmin(fmax(range.min, INK_MIN_C), INK_MAX_C);
    range.max = fmin(fmax(range.max, INK_MIN_C), INK_MAX_C);
    const bool has_room = range.min + 5 <= INK_REFERENCE_C && INK_REFERENCE_C <= range.max - 5;
    add_temperature(plan, range.min);
    add_temperature(plan, has_room ? INK_REFERENCE_C : round((range.min + range.max) / 2));
    add_temperature(plan, range.max);
}

/* The longest pulse that fits twice after a phase of rest, which only a chip without repeats
 * limits. */
static unsigned most_frames(const struct probe_plan *plan)
{
    const struct group_limits limits =
        controller_form(plan->request.profile->controller, KIND_FULL).limits;
    return limits.max_times > 1 ? UINT_MAX
                                : (limits.groups * GROUP_PHASES - 1) / 2 * limits.max_frames;
}

/* Cold ink is slow, so its pulses start further up, by the usual guess at how much. */
static unsigned first_rung(const struct probe_plan *plan, double temperature_c)
{
    struct ink_model guess = {0};
    for (size_t i = 0; i < INK_PARAM_COUNT; i++)
        guess.params[i] = ink_params[i].assumed;
    const double slowdown = guess.params[INK_K25] / ink_at(&guess, temperature_c).speed;
    const double highest =
        fmin(HIGHEST_FIRST_RUNG, floor(log2(most_frames(plan))) - (RUNGS_PER_TEMPERATURE - 1));
    return (unsigned)fmin(fmax(round(log2(slowdown)), 0), highest);
}

static void add_probe(struct probe_plan *plan, unsigned frames, unsigned times,
                      unsigned temperatures)
{
    if (!temperatures)
        return;
    struct probe *probe = &plan->probes[plan->probe_count++];
    *probe = (struct probe){.frames = frames, .times = times, .temperatures = temperatures};
    snprintf(probe->name, sizeof probe->name, "%s-%.0fms", times > 1 ? "shake" : "pulse",
             frames * 1000 / plan->rate_hz);
    if (2 * frames > plan->reset_frames)
        plan->reset_frames = 2 * frames < most_frames(plan) ? 2 * frames : most_frames(plan);
}

static void choose_probes(struct probe_plan *plan)
{
    unsigned pulses[HIGHEST_FIRST_RUNG + RUNGS_PER_TEMPERATURE] = {0};
    unsigned shakes[HIGHEST_FIRST_RUNG + 1] = {0};
    for (size_t i = 0; i < plan->temperature_count; i++) {
        const unsigned first = first_rung(plan, plan->temperatures_c[i]);
        for (unsigned rung = first; rung < first + RUNGS_PER_TEMPERATURE; rung++)
            pulses[rung] |= 1u << i;
        shakes[first] |= 1u << i;
    }
    plan->reset_frames = MIN_RESET_FRAMES;
    for (unsigned rung = 0; rung < COUNT_OF(pulses); rung++)
        add_probe(plan, 1u << rung, 1, pulses[rung]);
    for (unsigned rung = 0; rung < COUNT_OF(shakes); rung++)
        add_probe(plan, 1u << rung, SHAKE_TIMES, shakes[rung]);
}

enum status probes_plan(const struct probe_request *request, struct probe_plan *plan,
                        struct diags *diags)
{
    const struct profile *profile = request->profile;
    const struct controller *controller = profile->controller;
    *plan = (struct probe_plan){.request = *request};
    plan->rate_hz = starter_rate_hz(controller, profile);
    plan->rails = starter_rails(controller, profile);
    if (!isnan(request->source_v))
        plan->rails.source_v = request->source_v;
    if (!isnan(request->vcom_v) && !controller->fields[FIELD_VCOM].codes)
        return diag_fail(
            diags, STATUS_USAGE, NOWHERE,
            "the datasheet of the %s does not say which code gives which VCOM" REMEDY
            "remove --vcom, and add the raw code from the panel's driver to the probes",
            controller->name);
    if (!isnan(request->vcom_v))
        plan->rails.vcom_v = request->vcom_v;
    if (!request->temperatures)
        default_temperatures(plan);
    else if (!parse_temperatures(plan, request->temperatures, diags))
        return STATUS_USAGE;
    choose_probes(plan);
    if (profile->has_red)
        diag_warn(diags, NOWHERE,
                  "%s has red, which the ink model does not cover, so these probes are only for "
                  "black and white modes",
                  profile->name);
    return STATUS_OK;
}
