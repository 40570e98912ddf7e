/* Rules about temperature bands. */
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/language/source.h"
#include "lutlib/rules/check.h"
#include "lutlib/waveform/assumed.h"

/* A datasheet gives the limit at a few temperatures. Between two, the longer one certainly holds.
 */
void check_update_time(struct check *check)
{
    const struct profile *profile = check->waveform->profile;
    const struct range range = check->band->range;
    const struct update_time *colder = NULL;
    struct update_time limit = {.max_s = INFINITY};
    for (size_t i = 0; profile && i < profile->update_time_count; i++) {
        const struct update_time *point = &profile->update_times[i];
        if (isnan(point->max_s))
            continue;
        if (range_holds(range, point->temperature_c) && point->max_s < limit.max_s)
            limit = *point;
        if (colder && range.above_c < point->temperature_c &&
            range.upto_c > colder->temperature_c && fmax(colder->max_s, point->max_s) < limit.max_s)
            limit = (struct update_time){fmin(range.upto_c, point->temperature_c),
                                         fmax(colder->max_s, point->max_s), NAN};
        colder = point;
    }
    if (profile && check->band->timeline.ms > limit.max_s * 1000 + TIME_SLACK_MS)
        check_report(check, 0,
                     "the update takes %s s%s, over the %s s that panel %s allows at %s C" REMEDY
                     "shorten the update, or split the band",
                     number_format(check->band->timeline.ms / 1000, 3).text,
                     figure_condition(check->mode->kind, check->band, FIGURE_DURATION).text,
                     number_format(limit.max_s, 3).text, profile->name,
                     number_format(limit.temperature_c, 4).text);
}

/* A band whose bounds could not be read would make the rules on ranges report echoes. */
static bool ranges_are_sound(const struct mode *mode)
{
    for (size_t i = 0; i < mode->band_count; i++)
        if (mode->bands[i]->scope && mode->bands[i]->scope->misread)
            return false;
    return true;
}

/* The band that starts soonest among those that reach above `from_c`; NULL where none does. */
static const struct band *next_band(const struct mode *mode, double from_c)
{
    const struct band *next = NULL;
    for (size_t i = 0; i < mode->band_count; i++) {
        const struct band *band = mode->bands[i];
        if (band->range.upto_c > from_c && (!next || band->range.above_c < next->range.above_c))
            next = band;
    }
    return next;
}

static void report_gap(struct check *check, struct range gap, int line)
{
    const struct profile *profile = check->waveform->profile;
    const struct limit operating = profile ? profile->operating_c : (struct limit){NAN, NAN};
    if (!profile || (isnan(operating.min) && isnan(operating.max))) {
        if (isfinite(gap.above_c) && isfinite(gap.upto_c))
            check_report_as(check, SEVERITY_WARNING, line,
                            "no band covers %s, so the panel would not update there" REMEDY
                            "close the gap",
                            range_format(gap).text);
        return;
    }
    /* Where the profile leaves an end open, so may the bands. */
    if (gap.upto_c < operating.min || gap.above_c >= operating.max ||
        (isnan(operating.min) && isinf(gap.above_c)) || (isnan(operating.max) && isinf(gap.upto_c)))
        return;
    const struct number_text from = number_format(fmax(gap.above_c, operating.min), 4);
    if (gap.upto_c == operating.min)
        check_report(check, line,
                     "no band covers exactly %s C, where panel %s must work, since above=\"%s\" "
                     "excludes %s" REMEDY "lower or remove that bound",
                     from.text, profile->name, from.text, from.text);
    else
        check_report(
            check, line,
            "no band covers %s to %s C, so panel %s would not update in part of its range" REMEDY
            "widen a band, or add one",
            from.text, number_format(fmin(gap.upto_c, operating.max), 4).text, profile->name);
}

void check_band_gap(struct check *check)
{
    int line = 0;
    for (double covered_c = -INFINITY; covered_c < INFINITY && ranges_are_sound(check->mode);) {
        const struct band *next = next_band(check->mode, covered_c);
        const struct range gap = {covered_c, next ? next->range.above_c : INFINITY};
        line = next ? next->line : line;
        if (gap.upto_c > gap.above_c)
            report_gap(check, gap, line);
        covered_c = next ? next->range.upto_c : INFINITY;
    }
}

void check_band_overlap(struct check *check)
{
    const struct mode *mode = check->mode;
    for (size_t later = 1; later < mode->band_count && ranges_are_sound(mode); later++) {
        check->band = mode->bands[later];
        for (size_t earlier = later; earlier-- > 0;) {
            const struct range mine = check->band->range;
            const struct range theirs = mode->bands[earlier]->range;
            const struct range shared = {fmax(mine.above_c, theirs.above_c),
                                         fmin(mine.upto_c, theirs.upto_c)};
            if (shared.above_c < shared.upto_c) {
                check_report(check, 0,
                             "this band overlaps the earlier band %s, and overrides it (%s)" REMEDY
                             "move a bound",
                             range_format(theirs).text, range_format(shared).text);
                break;
            }
        }
    }
}

void check_band_order(struct check *check)
{
    const struct mode *mode = check->mode;
    for (size_t i = 0; i < mode->band_count; i++) {
        struct band *colder = mode->bands[i];
        const struct band *warmer = NULL;
        for (size_t j = 0; j < mode->band_count; j++) {
            const struct band *other = mode->bands[j];
            if (other->range.above_c > colder->range.above_c &&
                other->range.upto_c > colder->range.upto_c &&
                (!warmer || other->range.above_c < warmer->range.above_c))
                warmer = other;
        }
        check->band = colder;
        if (warmer && colder->built && warmer->built &&
            colder->timeline.ms + TIME_SLACK_MS < warmer->timeline.ms)
            check_report(check, 0,
                         "the update takes %s ms, less than the %s ms of the warmer band %s, "
                         "though cold ink is slower" REMEDY "check the bounds and the params",
                         number_format(colder->timeline.ms, 1).text,
                         number_format(warmer->timeline.ms, 1).text,
                         range_format(warmer->range).text);
    }
}
