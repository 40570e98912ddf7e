/* What changed at each temperature. Where only an edge between two bands moved, that is the one
 * edit, though every phase may differ in the degrees that changed hands. */
#include <math.h>
#include <string.h>

#include "analysis/diff/diff.h"
#include "analysis/diff/edit.h"
#include "lutlib/rules/rules.h"

#define ROUNDING_VS 1e-9

bool band_change_is_paired(const struct band_change *change)
{
    return change->sides[BEFORE].band && change->sides[AFTER].band;
}

bool band_change_has_tables(const struct band_change *change)
{
    for (enum side side = 0; side < SIDE_COUNT; side++)
        if (change->sides[side].waveform && change->sides[side].waveform->lacks_tables)
            return false;
    return true;
}

struct rule_changes rule_changes_between(uint32_t before, uint32_t after, const struct scope *scope)
{
    uint32_t waived = 0;
    for (enum rule_id rule = 0; rule < RULE_COUNT; rule++)
        waived |= rules_waiver(scope, rule) ? 1U << rule : 0;
    const uint32_t gone = before & ~after;
    return (struct rule_changes){after & ~before, gone & ~waived, gone & waived};
}

/* From the figures and not from the rule, so that a waiver cannot hide it. */
static enum balance_change judge_balance(const struct band_change *change, double tolerance_vs)
{
    const struct band *before = change->sides[BEFORE].band;
    const struct band *after = change->sides[AFTER].band;
    const bool was_lost = before && before->timeline.imbalance_vs > tolerance_vs + ROUNDING_VS;
    if (!after || isnan(after->timeline.imbalance_vs))
        return BALANCE_KEPT;
    if (after->timeline.imbalance_vs > tolerance_vs + ROUNDING_VS)
        return was_lost ? BALANCE_STILL_LOST : BALANCE_LOST;
    return was_lost ? BALANCE_RESTORED : BALANCE_KEPT;
}

/* Whether the band on one side is also found, in `neighbour`, against another band. */
static bool continues(const struct band_change *change, const struct band_change *neighbour,
                      enum side side)
{
    return neighbour && band_change_is_paired(neighbour) &&
           neighbour->sides[side].band == change->sides[side].band;
}

/* The degrees between an edge's old place and its new one have one band of each neighbour. */
static bool is_moved_edge(const struct mode_change *mode, size_t index, enum side *colder_side)
{
    const struct band_change *change = &mode->bands[index];
    const struct band_change *colder = index > 0 ? change - 1 : NULL;
    const struct band_change *warmer = index + 1 < mode->band_count ? change + 1 : NULL;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        *colder_side = side;
        if (continues(change, colder, side) && continues(change, warmer, !side))
            return true;
    }
    return false;
}

static bool is_unedited(const struct band_change *change)
{
    return change->edits.count == 0;
}

static double width_c(const struct band_change *change)
{
    return change->range.upto_c - change->range.above_c;
}

/* When edges move in step, every stretch looks like a moved edge. The bands that were meant to
 * be compared are then those that are alike, or else share more degrees. */
static bool is_minor_beside(const struct band_change *change, const struct band_change *neighbour)
{
    return is_unedited(neighbour) || width_c(change) < width_c(neighbour);
}

static void explain_moved_edges(struct arena *arena, struct mode_change *mode)
{
    for (size_t i = 0; i < mode->band_count; i++) {
        struct band_change *change = &mode->bands[i];
        enum side colder_side = BEFORE;
        if (!band_change_is_paired(change) || is_unedited(change) ||
            !is_moved_edge(mode, i, &colder_side) || !is_minor_beside(change, change - 1) ||
            !is_minor_beside(change, change + 1))
            continue;
        double edges_c[SIDE_COUNT];
        edges_c[colder_side] = change->range.upto_c;
        edges_c[!colder_side] = change->range.above_c;
        change->edits = (struct edits){0};
        struct edit *edit = edits_add(arena, &change->edits, EDIT_BAND, "band edge moved: %s -> %s",
                                      words_figure(edges_c[BEFORE], "").text,
                                      words_figure(edges_c[AFTER], "C").text);
        edit->detail = colder_side == AFTER ? "these temperatures now use the colder band"
                                            : "these temperatures now use the warmer band";
        edit->line = change->sides[AFTER].band->line;
        edit_set_values(edit, edges_c[BEFORE], edges_c[AFTER]);
        i++; /* its neighbour is one of the bands that it is measured against */
    }
}

/* The edits were found between the sequences, which know nothing of where their rate came from. */
static void mark_assumed_times(struct arena *arena, struct band_change *change)
{
    struct condition condition = subject_condition(change->sides[AFTER], FIGURE_DURATION);
    if (!*condition.text)
        condition = subject_condition(change->sides[BEFORE], FIGURE_DURATION);
    for (size_t i = 0; *condition.text && i < change->edits.count; i++) {
        struct edit *edit = &change->edits.items[i];
        if (edit->detail && strstr(edit->detail, " ms"))
            edit->condition = arena_copy_text(arena, condition.text);
    }
}

static void compare_band(struct diff *diff, struct band_change *change)
{
    const struct band *before = change->sides[BEFORE].band;
    const struct band *after = change->sides[AFTER].band;
    if (before && after) {
        settings_compare(&diff->arena, change->sides, &change->edits);
        if (band_change_has_tables(change))
            sequence_compare(&diff->arena, change->sides, &change->edits);
        else
            tableless_compare(&diff->arena, change->sides, &change->edits);
        mark_assumed_times(&diff->arena, change);
    } else if (change->sides[BEFORE].mode && change->sides[AFTER].mode) {
        edits_add(&diff->arena, &change->edits, EDIT_BAND, "%s",
                  after ? "now has a waveform" : "no longer has a waveform")
            ->detail = after ? NULL : "the panel would not update";
    }
    change->differs = !before || !after || change->edits.count > 0;
    change->bytes_differ = !before || !after || !image_equal(&before->image, &after->image);
    if (band_change_has_tables(change))
        change->balance = judge_balance(change, diff->dc_tolerance_vs);
    if (after && (band_change_has_tables(change) || !before ||
                  change->sides[BEFORE].waveform->lacks_tables ==
                      change->sides[AFTER].waveform->lacks_tables))
        change->rules = rule_changes_between(before ? before->broken_rules : 0, after->broken_rules,
                                             after->scope);
}

void bands_compare(struct diff *diff, struct mode_change *change)
{
    struct band_span *spans = NULL;
    const size_t count = pair_bands(
        &diff->arena, (struct mode_pair){{change->modes[BEFORE], change->modes[AFTER]}}, &spans);
    for (size_t i = 0; i < count; i++) {
        if (!isnan(diff->temperature_c) && !range_holds(spans[i].range, diff->temperature_c))
            continue;
        struct band_change *band = ARENA_PUSH(&diff->arena, change->bands, change->band_count);
        band->range = spans[i].range;
        for (enum side side = 0; side < SIDE_COUNT; side++)
            band->sides[side] = (struct subject){diff->sides[side].waveform, change->modes[side],
                                                 spans[i].bands[side]};
        compare_band(diff, band);
        change->changed_band_count += band->differs;
    }
    explain_moved_edges(&diff->arena, change);
}
