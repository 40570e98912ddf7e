/* Judges measured figures against a panel's limits, each on its own. */
#include <math.h>

#include "analysis/measure/ghost.h"
#include "lutlib/base/number.h"

/* So that 67.2 - 66.2 meets a limit of 1. */
#define ROUNDING_SLACK 1e-9

#define NO_LIMIT ((struct limit){NAN, NAN})

struct judge {
    struct ghost_report *report;
    struct ghost_set *set;
    struct diags *diags;
};

/* Above zero where the value breaks the limit; NaN where either is unknown. */
static double excess(double value, struct limit limit)
{
    return fmax(value - limit.max, limit.min - value);
}

static void add_check(const struct judge *judge, const char *name, double value, struct limit limit)
{
    struct ghost_report *report = judge->report;
    struct ghost_check *check =
        ARENA_PUSH(&report->arena, judge->set->checks, judge->set->check_count);
    *check = (struct ghost_check){name, value, limit, VERDICT_NONE};
    if (isnan(limit.min) && isnan(limit.max))
        return;
    if (!isnan(value))
        check->verdict = excess(value, limit) > ROUNDING_SLACK ? VERDICT_FAIL : VERDICT_PASS;
    /* What was not measured has not passed. */
    const enum ghost_verdict overall = check->verdict == VERDICT_PASS ? VERDICT_PASS : VERDICT_FAIL;
    report->verdict = overall > report->verdict ? overall : report->verdict;
    if (isnan(value) && !report->incomplete)
        diag_error(judge->diags, AT(report->file, 0),
                   "%s%s has a limit, but no readings" REMEDY
                   "measure each transition, as L, a and b",
                   name, ghost_where(&report->arena, judge->set));
    if (check->verdict == VERDICT_FAIL)
        diag_error(judge->diags, AT(report->file, 0), "%s%s is %s, %s the limit of %s", name,
                   ghost_where(&report->arena, judge->set), number_format(value, 3).text,
                   value > limit.max ? "over" : "under",
                   number_format(value > limit.max ? limit.max : limit.min, 3).text);
}

/* A colour's L* or a* must hold whatever was there before, so its worst transition is judged. */
static void check_coordinate(const struct judge *judge, enum colour to, bool is_lightness,
                             struct limit limit)
{
    if (isnan(limit.min) && isnan(limit.max))
        return;
    double worst = NAN;
    for (enum colour from = 0; from < COLOUR_COUNT; from++) {
        const struct lab mean = judge->set->cells[from][to].mean;
        const double value = is_lightness ? mean.l : mean.a;
        if (isnan(worst) || excess(value, limit) > excess(worst, limit))
            worst = value;
    }
    const char *name =
        arena_printf(&judge->report->arena, "%s %s", colour_names[to], is_lightness ? "L*" : "a*");
    add_check(judge, name, worst, limit);
}

static void warn_of_scatter(const struct judge *judge, enum colour to)
{
    /* Without a limit, take the larger of the datasheets' typical figures. */
    const double usual_ghosting = 2;
    const double limit = judge->report->max_ghosting;
    for (enum colour from = 0; from < COLOUR_COUNT; from++) {
        const struct ghost_cell *cell = &judge->set->cells[from][to];
        if (cell->highest - cell->lowest > (isnan(limit) ? usual_ghosting : limit) + ROUNDING_SLACK)
            diag_warn(judge->diags, AT(judge->report->file, 0),
                      "the repeats of %s%s range from L* %s to %s, which could hide a ghost" REMEDY
                      "check their names and order, or measure again",
                      transition_name((struct transition){from, to}),
                      ghost_where(&judge->report->arena, judge->set),
                      number_format(cell->lowest, 2).text, number_format(cell->highest, 2).text);
    }
}

static void judge_set(const struct judge *judge)
{
    static const enum colour order[] = {COLOUR_WHITE, COLOUR_BLACK, COLOUR_RED};
    struct ghost_report *report = judge->report;
    const struct profile *profile = report->profile;
    const struct ghost_set *set = judge->set;
    const size_t colours = report->colour_count == COLOUR_COUNT ? COUNT_OF(order) : 2;
    for (size_t i = 0; i < colours; i++) {
        warn_of_scatter(judge, order[i]);
        add_check(judge, arena_printf(&report->arena, "%s ghosting", colour_names[order[i]]),
                  set->ghosting[order[i]], (struct limit){NAN, report->max_ghosting});
    }
    add_check(judge, "contrast", set->contrast,
              profile ? (struct limit){profile->min_contrast, NAN} : NO_LIMIT);
    add_check(judge, "white reflectance, %", set->reflectance_percent[COLOUR_WHITE],
              profile ? (struct limit){profile->min_white_reflectance_percent, NAN} : NO_LIMIT);
    add_check(judge, "black reflectance, %", set->reflectance_percent[COLOUR_BLACK], NO_LIMIT);
    if (!profile)
        return;
    for (size_t i = 0; i < colours; i++) {
        check_coordinate(judge, order[i], true, profile->lightness[order[i]]);
        check_coordinate(judge, order[i], false, profile->redness[order[i]]);
    }
    if (excess(set->temperature_c, profile->operating_c) > 0)
        diag_note(judge->diags, AT(report->file, 0),
                  "%s C is outside the operating range of %s, so the maker's limits may not apply",
                  number_format(set->temperature_c, 1).text, profile->name);
}

void ghost_judge(struct ghost_report *report, double max_ghosting, struct diags *diags)
{
    const struct profile *profile = report->profile;
    report->max_ghosting =
        isnan(max_ghosting) && profile ? profile->typical_ghosting : max_ghosting;
    report->limit_is_typical = isnan(max_ghosting) && !isnan(report->max_ghosting);
    if (profile && report->limit_is_typical)
        diag_note(diags, NOWHERE,
                  "the datasheet of %s gives ghosting of %s only as typical, and lutc uses that as "
                  "the limit" REMEDY "set your own with --max-ghost",
                  profile->name, number_format(report->max_ghosting, 2).text);
    else if (profile && isnan(report->max_ghosting))
        diag_note(diags, NOWHERE,
                  "%s has no figure for ghosting, so ghosting is not judged" REMEDY
                  "set a limit with --max-ghost",
                  profile->name);
    report->verdict = report->incomplete ? VERDICT_FAIL : VERDICT_NONE;
    for (size_t i = 0; i < report->set_count; i++)
        judge_set(&(struct judge){report, &report->sets[i], diags});
}
