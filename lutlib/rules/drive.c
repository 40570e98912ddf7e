/* Rules about what the ink sees. */
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/rules/check.h"
#include "lutlib/waveform/assumed.h"

/* `condition` says when the figures hold, or is empty. */
static void check_impulses(struct check *check, const struct timeline *timeline,
                           const char *condition)
{
    const enum kind kind = check->mode->kind;
    const double tolerance_vs = check->options.dc_tolerance_vs + IMPULSE_SLACK_VS;
    if (!(timeline->imbalance_vs > tolerance_vs))
        return;
    struct buffer causes = {0};
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        const bool paired = kinds[kind].knows_old_colour && (row == ROW_B2W || row == ROW_W2B);
        const double impulse_vs = timeline->rows[row].impulse_vs;
        if (timeline->rows[row].counts && !paired && fabs(impulse_vs) > tolerance_vs)
            buffer_printf(&causes, "%s%s %+.6g", causes.size ? ", " : "", row_name(kind, row),
                          round(impulse_vs * 1000) / 1000);
    }
    const double round_trip_vs =
        timeline->rows[ROW_B2W].impulse_vs + timeline->rows[ROW_W2B].impulse_vs;
    if (kinds[kind].knows_old_colour && fabs(round_trip_vs) / 2 > tolerance_vs)
        buffer_printf(&causes, "%sb2w and w2b together %+.6g", causes.size ? ", " : "",
                      round(round_trip_vs * 1000) / 1000);
    check_report(check, 0,
                 "updates build up %s V s each%s, over the limit of %s (%s)" REMEDY
                 "add an opposite pulse, or run 'lutc balance'",
                 number_format(timeline->imbalance_vs, 3).text, condition,
                 number_format(check->options.dc_tolerance_vs, 3).text, buffer_text(&causes));
    buffer_free(&causes);
}

/* Without a gate count, the largest gives the longest frames, and so the worst case. */
void check_dc_balance(struct check *check)
{
    if (!check->band->timeline.lacks_gates) {
        check_impulses(check, &check->band->timeline,
                       figure_condition(check->mode->kind, check->band, FIGURE_IMBALANCE).text);
        return;
    }
    const struct controller *controller = check->controller;
    struct band worst = *check->band;
    band_assume_gates(&worst, controller, check->mode->kind, controller->ram.gates);
    struct buffer condition = {0};
    BUFFER_JOIN(&condition, " if the panel uses all of the chip's gates",
                figure_condition(check->mode->kind, &worst, FIGURE_IMBALANCE).text);
    check_impulses(check, &worst.timeline, condition.data);
    buffer_free(&condition);
}

/* The last stretch in which the ink sees a voltage; 0 V where there is none. */
static struct drive last_drive(const struct timeline *timeline, enum row row)
{
    const struct timeline_row *source = &timeline->rows[row];
    const struct timeline_row *vcom = &timeline->rows[ROW_VCOM];
    struct drive last = {0};
    const bool swings = !timeline_row_rests(vcom);
    if (!swings || timeline_rows_in_step(timeline, row, ROW_VCOM)) {
        /* Then millions of repeats need no unrolling. */
        for (size_t i = source->group_count * GROUP_PHASES; i-- > 0 && last.volts == 0;) {
            const struct timeline_phase *phase =
                &source->groups[i / GROUP_PHASES].phases[i % GROUP_PHASES];
            const double swing =
                swings ? vcom->groups[i / GROUP_PHASES].phases[i % GROUP_PHASES].volts : 0;
            if (phase->frames > 0)
                last = (struct drive){.volts = phase->volts - swing, .line = phase->line};
        }
        return last;
    }
    struct drive_cursor cursor = drive_cursor_start(timeline, row);
    for (struct drive drive; drive_cursor_next(&cursor, &drive);)
        if (drive.volts != 0)
            last = drive;
    return last;
}

void check_no_drive(struct check *check)
{
    const struct kind_info *kind = &kinds[check->mode->kind];
    const struct timeline *timeline = &check->band->timeline;
    bool any_driven = false;
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        const bool changing = kind->changing_rows >> row & 1U;
        if (kind->changing_rows && !changing)
            continue;
        const bool driven = last_drive(timeline, row).volts != 0;
        any_driven |= driven;
        if (changing && !driven && check->mode->kind == KIND_COLOR && row == ROW_RED &&
            timeline->rows[ROW_SPARE].counts && last_drive(timeline, ROW_SPARE).volts != 0)
            check_report(check, check->mode->line,
                         "row red is never driven, but spare is, so red pixels change only if the "
                         "driver sets both of their RAM bits" REMEDY
                         "give red the levels of spare, or waive the rule");
        else if (changing && !driven)
            check_report(check, check->mode->line,
                         "row %s is never driven, so those pixels would not change" REMEDY
                         "give the row a level in some phase",
                         row_name(check->mode->kind, row));
    }
    if (!kind->changing_rows && !any_driven)
        check_report(check, check->mode->line,
                     "no row is ever driven, so no pixel would change" REMEDY
                     "give the phases levels");
}

void check_polarity(struct check *check)
{
    const enum kind kind = check->mode->kind;
    const char *const *levels = check->controller->family->level_names;
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++) {
        const int toward = kinds[kind].toward[row];
        const struct drive last =
            toward ? last_drive(&check->band->timeline, row) : (struct drive){0};
        const bool red = kind == KIND_COLOR && row == ROW_RED;
        /* A negative red rail is for an ink whose red moves the other way. */
        if (last.volts * toward < 0 && !(red && check->band->timeline.volts[FIELD_VSH2] < 0))
            check_report(check, last.line,
                         "row %s ends at %+g V, which drives toward %s" REMEDY
                         "end the row on %s, or check that the rows are not swapped",
                         row_name(kind, row), last.volts, toward > 0 ? "white" : "black",
                         levels[red          ? LEVEL_VSH2
                                : toward > 0 ? LEVEL_VSH1
                                             : LEVEL_VSL]);
    }
}

/* Run for each band, so that a check or a trial of a single band reports it too. */
void check_panel_colors(struct check *check)
{
    const struct profile *profile = check->waveform->profile;
    const enum kind kind = check->mode->kind;
    if (!profile || profile->has_red == (kind == KIND_COLOR))
        return;
    check_report(check, check->mode->line,
                 "kind '%s' is for panels %s red, but panel %s has %s" REMEDY
                 "use a waveform for this panel, or correct the kind",
                 kinds[kind].name, profile->has_red ? "without" : "with", profile->name,
                 profile->has_red ? "three colours" : "only black and white");
}
