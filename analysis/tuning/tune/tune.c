/* Solves every band, keeps the bands of a mode in order, and writes the params. */
#include "analysis/tuning/tune/tune.h"

#include <inttypes.h>
#include <math.h>

#include "lutlib/base/number.h"

/* The least that a report shows. */
#define SHOWN_IMPULSE_VS 0.001

static const struct mode *mode_of(const struct problem *problem)
{
    return problem->waveform->modes[problem->mode];
}

static const struct band *band_of(const struct problem *problem)
{
    return mode_of(problem)->bands[problem->band];
}

/* NaN where it sets no floor: a band that is left for a later run may still hold a draft. */
static double final_ms(const struct problems *problems, const struct search *results,
                       const struct band *band)
{
    for (size_t i = 0; i < problems->count; i++)
        if (band_of(&problems->at[i]) == band)
            return candidate_meets_limits(&results[i].best) ? results[i].best.ms : NAN;
    return band_has_knobs(band) ? NAN : band->timeline.ms;
}

static double longest_warmer_ms(const struct problems *problems, const struct search *results,
                                const struct problem *problem)
{
    const struct mode *mode = mode_of(problem);
    const struct range own = band_of(problem)->range;
    double longest_ms = 0;
    for (size_t i = 0; i < mode->band_count; i++) {
        const struct range other = mode->bands[i]->range;
        if (other.above_c > own.above_c && other.upto_c > own.upto_c)
            longest_ms = fmax(longest_ms, final_ms(problems, results, mode->bands[i]));
    }
    return longest_ms;
}

/* `band-order` wants no band quicker than a warmer one, which the model's ink can ask for, since it
 * may slow down again in the heat. Times only grow here, so this ends. */
static void keep_order(const struct problems *problems, const struct solve_options *options,
                       struct search *results)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = problems->count; i-- > 0;) {
            struct problem *problem = &problems->at[i];
            const double least_ms = longest_warmer_ms(problems, results, problem);
            if (least_ms <= fmax(results[i].best.ms, problem->least_ms) + TIME_SLACK_MS ||
                rules_waiver(band_of(problem)->scope, RULE_BAND_ORDER))
                continue;
            struct search longer;
            problem->least_ms = least_ms;
            solve_all(problem, 1, options, &longer);
            longer.evaluations += results[i].evaluations;
            if (candidate_meets_limits(&longer.best))
                results[i] = longer;
            changed = true;
        }
    }
}

static void report_no_candidate(const struct search *result, const char *file, struct diags *diags)
{
    const struct problem *problem = result->problem;
    struct buffer names = {0};
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        if (result->obstacles >> rule & 1U)
            buffer_list_item(&names, rules[rule].id);
    diag_error(diags, AT(file, band_of(problem)->line),
               "%s: no params %s pass the rules (broken: %s)" REMEDY "widen min and max%s",
               band_format(mode_of(problem), band_of(problem)).text,
               solve_is_exhaustive(problem) ? "within min and max" : "were found that",
               names.size ? names.data : rules[RULE_UNLISTED_CODE].id,
               result->obstacles >> RULE_DC_BALANCE & 1U
                   ? ", so that the drive each way can be equal"
                   : ", or change the sequence");
    buffer_free(&names);
}

static void advise_ranges(const struct search *result, struct buffer *advice)
{
    const struct knobs *knobs = &result->problem->knobs;
    for (size_t knob = 0; knob < knobs->count; knob++) {
        const struct param *param = knobs->params[knob];
        if (result->best.point.values[knob] == param->max)
            buffer_printf(advice, "%s%s (%" PRId64 ")", advice->size ? ", " : "raise the max of ",
                          param->name, param->max);
    }
    if (advice->size == 0)
        buffer_puts(advice, "widen min and max");
}

static void report_shortfall(const struct search *result, const char *file, struct diags *diags)
{
    const struct problem *problem = result->problem;
    const struct candidate *best = &result->best;
    const struct {
        const char *name;
        double value;
        double limit;
        bool missed;
    } figures[] = {
        {"white", best->white, problem->limits.white_min, best->white < problem->limits.white_min},
        {"black", best->black, problem->limits.black_max, best->black > problem->limits.black_max},
        {"ghost", best->ghost, problem->limits.ghost_max, best->ghost > problem->limits.ghost_max}};
    struct buffer missed = {0};
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        if (figures[i].missed)
            buffer_printf(&missed, "%s%s %s for a limit of %s", missed.size ? ", " : "",
                          figures[i].name, number_format(figures[i].value, 3).text,
                          number_format(figures[i].limit, 3).text);
    struct buffer advice = {0};
    advise_ranges(result, &advice);
    diag_error(diags, AT(file, band_of(problem)->line),
               "%s: the limits cannot be met%s, and the nearest result has %s" REMEDY
               "relax the limits, or %s",
               band_format(mode_of(problem), band_of(problem)).text,
               solve_is_exhaustive(problem) ? "" : " by any params that were tried",
               buffer_text(&missed), buffer_text(&advice));
    buffer_free(&advice);
    buffer_free(&missed);
}

static struct tuned_band keep_result(struct rewrite *rewrite, struct arena *arena,
                                     const struct search *result)
{
    const struct problem *problem = result->problem;
    struct tuned_band tuned = {.mode = problem->mode,
                               .band = problem->band,
                               .name_count = problem->knobs.count,
                               .temperature_c = problem->temperatures_c[0],
                               .ms_before = band_of(problem)->timeline.ms,
                               .imbalance_before_vs = band_of(problem)->timeline.imbalance_vs,
                               .exhaustive = solve_is_exhaustive(problem),
                               .evaluations = result->evaluations,
                               .best = result->best};
    for (size_t knob = 0; knob < problem->knobs.count; knob++) {
        tuned.names[knob] = arena_copy_text(arena, problem->knobs.params[knob]->name);
        rewrite_set_param(rewrite, band_of(problem)->scope, tuned.names[knob],
                          result->best.point.values[knob]);
    }
    return tuned;
}

/* The rule allows it, and the model cannot show its harm, so the user must know. */
static void report_spent_balance(const struct rewrite *rewrite, const struct tune_report *report,
                                 struct diags *diags)
{
    size_t count = 0;
    double worst_vs = 0;
    for (const struct tuned_band *tuned = report->bands; tuned < report->bands + report->count;
         tuned++) {
        const double imbalance_vs =
            rewrite->waveform->modes[tuned->mode]->bands[tuned->band]->timeline.imbalance_vs;
        if (imbalance_vs >= tuned->imbalance_before_vs + SHOWN_IMPULSE_VS) {
            count++;
            worst_vs = fmax(worst_vs, imbalance_vs);
        }
    }
    if (count > 0)
        diag_note(diags, NOWHERE,
                  "%zu band%s less balanced than before, at up to %s V s, which the tolerance "
                  "allows" REMEDY "for exact balance give --dc-tolerance 0",
                  count, count == 1 ? " is" : "s are", number_format(worst_vs, 3).text);
}

bool tune_apply(struct rewrite *rewrite, const struct tune_request *request,
                struct tune_report *report, struct diags *diags)
{
    struct problems problems;
    if (!choose_bands(&report->arena, rewrite, request, &problems, diags))
        return false;
    struct search *results = arena_new(&report->arena, problems.count, sizeof *results);
    solve_all(problems.at, problems.count, &request->solve, results);
    keep_order(&problems, &request->solve, results);

    bool all_legal = true;
    report->bands = arena_new(&report->arena, problems.count, sizeof *report->bands);
    for (size_t i = 0; i < problems.count; i++) {
        all_legal &= results[i].best.breach == 0;
        if (results[i].best.breach > 0)
            report_no_candidate(&results[i], request->file, diags);
        else if (results[i].best.shortfall > 0)
            report_shortfall(&results[i], request->file, diags);
        report->bands[report->count++] = keep_result(rewrite, &report->arena, &results[i]);
    }
    if (all_legal && request->wants_tradeoff)
        tradeoff_find(&problems, &request->solve, report);
    if (!all_legal || !rewrite_commit(rewrite, diags))
        return false;
    report_spent_balance(rewrite, report, diags);
    return true;
}
