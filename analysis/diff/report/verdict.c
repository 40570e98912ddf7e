/* Picks the consequences that matter most, and words them. */
#include <math.h>
#include <string.h>

#include "analysis/diff/report/report.h"
#include "analysis/diff/sequence/frames.h"
#include "lutlib/base/text.h"
#include "lutlib/rules/rules.h"

bool figure_changed(double before, double after, const char *unit)
{
    return !text_equal(words_figure(before, unit).text, words_figure(after, unit).text);
}

struct words words_change(const struct band_change *band, unsigned figure)
{
    const char *unit = figure == FIGURE_DURATION ? "ms" : "V s";
    const double before = figure_value(band->sides[BEFORE].band, figure);
    const double after = figure_value(band->sides[AFTER].band, figure);
    const struct condition old_condition = subject_condition(band->sides[BEFORE], figure);
    const struct condition new_condition = subject_condition(band->sides[AFTER], figure);
    const struct words new =
        words_printf("%s%s", words_figure(after, unit).text, new_condition.text);
    struct words old = words_figure(before, unit);
    if (*old_condition.text && !text_equal(old_condition.text, new_condition.text))
        return words_printf("%s%s -> %s", old.text, old_condition.text, new.text);
    if (!figure_changed(before, after, unit))
        return new;
    if (!isnan(after))
        old.text[strcspn(old.text, " ")] = '\0';
    return words_printf("%s -> %s", old.text, new.text);
}

static const struct timeline *timeline_of(const struct band_change *band, enum side side)
{
    return &band->sides[side].band->timeline;
}

static double duration_change(const struct band_change *band)
{
    const double before = timeline_of(band, BEFORE)->ms;
    const double after = timeline_of(band, AFTER)->ms;
    return isnan(before) != isnan(after) ? INFINITY : fmax(0, fabs(after - before));
}

static double balance_change(const struct band_change *band)
{
    const double before = timeline_of(band, BEFORE)->imbalance_vs;
    const double after = timeline_of(band, AFTER)->imbalance_vs;
    const double size = fmax(0, fabs(after - before));
    /* A loss ranks above any change that is none. */
    return (band->balance == BALANCE_LOST) + size / (size + 1);
}

/* NULL where no band that both sides have differs. */
static const struct band_change *most_changed(const struct mode_change *change,
                                              double (*measure)(const struct band_change *))
{
    const struct band_change *most = NULL;
    for (size_t i = 0; i < change->band_count; i++) {
        const struct band_change *band = &change->bands[i];
        if (band->differs && band_change_is_paired(band) &&
            (!most || measure(band) > measure(most)))
            most = band;
    }
    return most;
}

const struct band_change *most_telling_band(const struct mode_change *change)
{
    const struct band_change *tilted = most_changed(change, balance_change);
    return tilted && balance_change(tilted) > 0 ? tilted : most_changed(change, duration_change);
}

static bool has_same_frames(const struct mode_change *change)
{
    for (const struct band_change *band = change->bands; band < change->bands + change->band_count;
         band++)
        if (band->differs && band_change_is_paired(band) && frames_changed_rows(band->sides))
            return false;
    return true;
}

static void write_figures(const struct mode_change *change, struct buffer *out)
{
    static const char *const balances[] = {[BALANCE_KEPT] = "",
                                           [BALANCE_LOST] = "DC balance lost, ",
                                           [BALANCE_RESTORED] = "DC balance restored, ",
                                           [BALANCE_STILL_LOST] = "still out of balance, "};
    const struct band_change *timed = most_changed(change, duration_change);
    const struct band_change *tilted = most_changed(change, balance_change);
    if (!timed || !tilted)
        return;
    const double ms[] = {timeline_of(timed, BEFORE)->ms, timeline_of(timed, AFTER)->ms};
    const double vs[] = {timeline_of(tilted, BEFORE)->imbalance_vs,
                         timeline_of(tilted, AFTER)->imbalance_vs};
    const bool banded = change->band_count > 1;
    if (!figure_changed(ms[BEFORE], ms[AFTER], "ms"))
        buffer_puts(out, has_same_frames(change) ? "same frames" : "same duration");
    else
        buffer_printf(out, "%s", words_change(timed, FIGURE_DURATION).text);
    if (banded && figure_changed(ms[BEFORE], ms[AFTER], "ms"))
        buffer_printf(out, " (%s)", range_format(timed->range).text);
    buffer_printf(out, "; %simbalance %s%s", balances[tilted->balance],
                  figure_changed(vs[BEFORE], vs[AFTER], "V s") ? "" : "stays ",
                  words_change(tilted, FIGURE_IMBALANCE).text);
    if (banded && figure_changed(vs[BEFORE], vs[AFTER], "V s"))
        buffer_printf(out, " (%s)", range_format(tilted->range).text);
}

void mode_consequences(const struct mode_change *change, struct buffer *out)
{
    if (!change->modes[BEFORE] || !change->modes[AFTER]) {
        buffer_puts(out, change->modes[AFTER] ? "added" : "removed");
        return;
    }
    if (!band_change_has_tables(change->bands)) {
        for (size_t i = 0; i < change->edit_count; i++) {
            buffer_puts(out, i > 0 ? "; " : "");
            text_printable(out, change->edits[i].edit.text);
        }
        return;
    }
    const size_t start = out->size;
    write_figures(change, out);
    for (size_t i = 0; i < change->band_count; i++) {
        const struct band_change *band = &change->bands[i];
        if (!band_change_is_paired(band))
            buffer_printf(out, "%s%s %s", out->size > start ? "; " : "",
                          band->sides[AFTER].band ? "now covers" : "no longer covers",
                          range_format(band->range).text);
    }
    if (out->size == start)
        buffer_puts(out, "the same frames and volts");
}

static bool any_band(const struct diff *diff, bool (*test)(const struct band_change *))
{
    for (size_t m = 0; m < diff->mode_count; m++)
        for (size_t b = 0; b < diff->modes[m].band_count; b++)
            if (test(&diff->modes[m].bands[b]))
                return true;
    return false;
}

static bool lost_balance(const struct band_change *band)
{
    return band->balance == BALANCE_LOST && band->sides[BEFORE].band;
}

static bool lost_waveform(const struct band_change *band)
{
    return !band->sides[AFTER].band && band->sides[AFTER].mode;
}

static bool lost_mode(const struct band_change *band)
{
    return !band->sides[AFTER].mode && band->sides[AFTER].waveform;
}

static bool has_unknown_balance(const struct band_change *band)
{
    return band->differs && band->sides[AFTER].band &&
           isnan(timeline_of(band, AFTER)->imbalance_vs);
}

/* Empty if any band loses its balance whatever is assumed. */
static struct condition loss_condition(const struct diff *diff)
{
    struct condition condition = {""};
    for (size_t m = 0; m < diff->mode_count; m++) {
        for (size_t b = 0; b < diff->modes[m].band_count; b++) {
            if (!lost_balance(&diff->modes[m].bands[b]))
                continue;
            condition = subject_condition(diff->modes[m].bands[b].sides[AFTER], FIGURE_IMBALANCE);
            if (!*condition.text)
                return condition;
        }
    }
    return condition;
}

static void write_harm(const struct diff *diff, struct buffer *harm)
{
    const bool unbalanced = any_band(diff, lost_balance);
    const uint32_t broken = diff->rules.broken & ~(unbalanced ? 1U << RULE_DC_BALANCE : 0);
    if (unbalanced) {
        buffer_list_item(harm, "DC balance is lost");
        buffer_puts(harm, loss_condition(diff).text);
    }
    if (any_band(diff, lost_waveform))
        buffer_list_item(harm, "some temperatures lose their waveform");
    if (any_band(diff, lost_mode))
        buffer_list_item(harm, "a mode is removed");
    if (broken) {
        buffer_list_item(harm, diff->sides[BEFORE].waveform ? "newly breaks " : "breaks ");
        list_rules(broken, harm);
    }
}

static const char *opening(const struct diff *diff)
{
    if (diff->is_refused)
        return "not compared: it cannot be read";
    if (diff_is_open(diff))
        return "not compared: the change is in code that lutc cannot follow";
    if (!diff->sides[BEFORE].waveform)
        return "a new waveform";
    if (!diff->sides[AFTER].waveform)
        return "the waveform was deleted";
    if (diff->differs)
        return "different";
    if (diff->sides[AFTER].waveform->lacks_tables)
        return diff->bytes_differ ? "the same settings, though the bytes differ"
                                  : "the same settings, byte for byte";
    return diff->bytes_differ ? "the same waveform, though the bytes differ"
                              : "the same waveform, byte for byte";
}

enum verdict diff_verdict(const struct diff *diff, struct buffer *out)
{
    struct buffer harm = {0};
    write_harm(diff, &harm);
    const bool worse = harm.size > 0;
    buffer_puts(out, opening(diff));
    if (worse) {
        buffer_printf(out, ": %s", harm.data);
    } else if (diff->rules.fixed) {
        buffer_puts(out, ": fixes ");
        list_rules(diff->rules.fixed, out);
    } else if (diff->differs && diff->sides[BEFORE].waveform && diff->sides[AFTER].waveform) {
        buffer_puts(out, ": no rule is newly broken");
    }
    if (any_band(diff, has_unknown_balance))
        buffer_puts(out, "; the balance is unknown");
    buffer_free(&harm);
    return worse || diff_is_open(diff) ? VERDICT_WORSE
           : diff->differs             ? VERDICT_CHANGED
                                       : VERDICT_SAME;
}
