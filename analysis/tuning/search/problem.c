/* The objective. A candidate is judged in stages, cheapest first, and dropped as soon as it has
 * lost: time and balance, then the ink at each temperature, then the compiler and the rules. */
#include "analysis/tuning/search/problem.h"

#include <math.h>
#include <stdlib.h>

#include "analysis/tuning/search/formula.h"
#include "lutlib/compile/compile.h"

/* Far below what can be measured, and far above the noise of arithmetic. */
#define LIGHTNESS_STEP 1e-9
#define SHORTFALL_STEPS 1024
#define BREACH_OF_RULE 1.0
#define BREACH_OF_SENSE 1e12

/* Whatever else a band breaks, it breaks with any params, and the findings say so. */
#define RULES_THAT_PARAMS_AFFECT                                                                   \
    (1U << RULE_EXPRESSION | 1U << RULE_UNDEFINED_LEVEL | 1U << RULE_RATE | 1U << RULE_CAPACITY |  \
     1U << RULE_EARLY_END | 1U << RULE_DC_BALANCE | 1U << RULE_ROW_LENGTH | 1U << RULE_NO_DRIVE |  \
     1U << RULE_POLARITY | 1U << RULE_UPDATE_TIME)

struct search search_start(const struct problem *problem)
{
    return (struct search){.problem = problem, .best.breach = INFINITY};
}

bool candidate_is_better(const struct problem *problem, const struct candidate *one,
                         const struct candidate *other)
{
    if (one->breach != other->breach)
        return one->breach < other->breach;
    if (one->shortfall != other->shortfall)
        return one->shortfall < other->shortfall;
    if (fabs(one->ms - other->ms) > TIME_SLACK_MS)
        return one->ms < other->ms;
    if (one->ghost != other->ghost)
        return one->ghost < other->ghost;
    for (size_t knob = 0; knob < problem->knobs.count; knob++)
        if (one->point.values[knob] != other->point.values[knob])
            return one->point.values[knob] < other->point.values[knob];
    return false;
}

/* It grows with the distance from what is allowed, which leads a search back there. */
static double breach_of(struct search *search, const struct outlook *outlook)
{
    const struct problem *problem = search->problem;
    const double excess_vs =
        outlook->least_imbalance_vs - problem->check.dc_tolerance_vs - IMPULSE_SLACK_VS;
    const double lacking_ms = problem->least_ms - outlook->most_ms - TIME_SLACK_MS;
    if (!outlook->possible) {
        search->obstacles |= 1U << RULE_EXPRESSION;
        return BREACH_OF_SENSE;
    }
    search->obstacles |= (uint32_t)(excess_vs > 0) << RULE_DC_BALANCE;
    if (excess_vs <= 0 && lacking_ms <= 0)
        return 0;
    return BREACH_OF_RULE + greater(excess_vs, 0) +
           greater(lacking_ms, 0) / (problem->least_ms + 1);
}

static bool is_too_long(double ms, const struct candidate *rival)
{
    return candidate_meets_limits(rival) && ms > rival->ms + TIME_SLACK_MS;
}

bool search_has_hope(struct search *search, const struct point *low, const struct point *high)
{
    if (!search->problem->estimator)
        return true;
    const struct outlook outlook = estimator_outlook(search->problem->estimator, low, high);
    return breach_of(search, &outlook) == 0 && !is_too_long(outlook.least_ms, &search->best);
}

static bool compiles_within_rules(struct search *search, const struct point *point,
                                  struct band *band)
{
    const struct problem *problem = search->problem;
    const struct source *source = problem->waveform->source;
    const struct source_mode *mode = &source->modes[problem->mode];
    struct param_value overrides[MAX_KNOBS];
    for (size_t knob = 0; knob < problem->knobs.count; knob++)
        overrides[knob] =
            (struct param_value){problem->knobs.params[knob]->name, point->values[knob]};
    const struct band_request request = {source, mode, &mode->bands[problem->band], overrides,
                                         problem->knobs.count};
    struct arena arena = {0};
    struct diags unread = {0};
    if (compile_band(&request, &arena, band, &unread))
        rules_check_band(problem->waveform, problem->waveform->modes[problem->mode], band,
                         problem->check, &unread);
    diags_free(&unread);
    arena_free(&arena);
    const uint32_t broken = band->broken_rules & RULES_THAT_PARAMS_AFFECT;
    search->obstacles |= broken;
    return band->built && !broken && isfinite(band->timeline.imbalance_vs + band->timeline.ms);
}

static double in_steps(double lightness)
{
    return (double)(int64_t)(lightness / LIGHTNESS_STEP + 0.5) * LIGHTNESS_STEP;
}

/* To three digits: the nearest result should not run for seconds to gain what nobody can see. */
static double roughly(double shortfall)
{
    int exponent = 0;
    const double fraction = frexp(in_steps(shortfall), &exponent);
    return ldexp(round(fraction * SHORTFALL_STEPS) / SHORTFALL_STEPS, exponent);
}

static void add_prediction(const struct optical_limits *limits, struct ink_prediction prediction,
                           struct candidate *candidate)
{
    candidate->white = lesser(candidate->white, prediction.white);
    candidate->black = greater(candidate->black, prediction.black);
    candidate->ghost = greater(candidate->ghost, in_steps(prediction.ghost));
    candidate->shortfall = roughly(greater(limits->white_min - candidate->white, 0) +
                                   greater(candidate->black - limits->black_max, 0) +
                                   greater(candidate->ghost - limits->ghost_max, 0));
}

/* `compiled` is NULL where there is an estimator. False once the rival has won. */
static bool judge(struct search *search, const struct outlook *outlook,
                  const struct timeline *compiled, struct candidate *candidate,
                  const struct candidate *rival)
{
    const struct problem *problem = search->problem;
    candidate->breach = breach_of(search, outlook);
    candidate->ms = outlook->least_ms;
    if (is_too_long(candidate->ms, rival))
        return false;
    for (size_t i = 0; i < problem->temperature_count && candidate->breach == 0; i++) {
        add_prediction(&problem->limits,
                       compiled ? ink_predict(problem->model, compiled, problem->temperatures_c[i])
                                : estimator_predict(problem->estimator, problem->model,
                                                    &problem->inks[i], &candidate->point),
                       candidate);
        if (rival->breach == 0 && candidate->shortfall > rival->shortfall)
            return false;
    }
    return true;
}

static bool judge_by_estimator(struct search *search, struct candidate *candidate,
                               const struct candidate *rival)
{
    const struct point *point = &candidate->point;
    const struct outlook outlook = estimator_outlook(search->problem->estimator, point, point);
    if (!judge(search, &outlook, NULL, candidate, rival))
        return false;
    if (candidate->breach == 0 && candidate_is_better(search->problem, candidate, &search->best)) {
        struct band *band = memory_new(1, sizeof *band);
        candidate->breach = compiles_within_rules(search, point, band) ? 0 : BREACH_OF_RULE;
        free(band);
    }
    return true;
}

static bool judge_by_compiling(struct search *search, struct candidate *candidate,
                               const struct candidate *rival)
{
    struct band *band = memory_new(1, sizeof *band);
    const struct timeline *timeline = &band->timeline;
    bool in_play = true;
    if (compiles_within_rules(search, &candidate->point, band))
        in_play = judge(search,
                        &(struct outlook){true, timeline->ms, timeline->ms, timeline->imbalance_vs},
                        timeline, candidate, rival);
    else
        candidate->breach = band->built && isfinite(timeline->imbalance_vs)
                                ? BREACH_OF_RULE + timeline->imbalance_vs
                                : BREACH_OF_SENSE;
    free(band);
    return in_play;
}

bool search_try(struct search *search, struct candidate *candidate, const struct candidate *rival)
{
    const struct problem *problem = search->problem;
    search->evaluations++;
    candidate->shortfall = candidate->ms = candidate->ghost = candidate->black = 0;
    candidate->white = INFINITY;
    if (!(problem->estimator ? judge_by_estimator : judge_by_compiling)(search, candidate, rival))
        return false;
    const bool wins = candidate_is_better(problem, candidate, rival);
    if (candidate_is_better(problem, candidate, &search->best))
        search->best = *candidate;
    return wins;
}
