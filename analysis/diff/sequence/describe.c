/* Edits to phases and repeats, in the author's terms and with what they amount to. */
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "analysis/diff/sequence/align.h"
#include "analysis/explain/timing.h"
#include "lutlib/base/number.h"

/* "VSH1 (+15 V)". */
static struct words level_words(struct subject subject, enum level level)
{
    const enum field field = level_field(level);
    const char *name = subject.waveform->controller->family->level_names[level];
    const double volts = field == FIELD_COUNT ? 0 : subject.band->timeline.volts[field];
    if (level == LEVEL_FLOAT || isnan(volts))
        return words_printf("%s", name);
    return words_printf("%s (%s)", name, words_signed(volts, "V").text);
}

/* For each level, or change of level, the rows that have it. `before` may be NULL. */
static void list_levels(const struct alignment *alignment, const struct node *before,
                        enum side side, const struct node *node, struct buffer *out)
{
    const struct subject subject = alignment->sides[side];
    const bool one_row = alignment->rows == 1U << first_row(alignment->rows);
    unsigned listed = 0;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const uint8_t old = before ? before->levels[row] : LEVEL_VSS;
        if (old == node->levels[row] || listed & 1U << row)
            continue;
        unsigned alike = 0;
        for (enum row other = row; other < ROW_COUNT; other++)
            if (node->levels[other] == node->levels[row] &&
                (!before || before->levels[other] == old))
                alike |= 1U << other;
        buffer_puts(out, listed ? "; " : "");
        listed |= alike;
        if (!one_row)
            buffer_printf(out, "%s ", words_rows(subject.mode->kind, alike).text);
        if (before)
            buffer_printf(out, "%s -> ", level_words(alignment->sides[BEFORE], old).text);
        buffer_puts(out, level_words(subject, node->levels[row]).text);
    }
    buffer_puts(out, listed ? "" : "at 0 V");
}

static struct edit *add_change(const struct alignment *alignment, enum edit_type type,
                               const struct node *node, const char *change)
{
    struct edit *edit =
        edits_add(alignment->arena, alignment->edits, type, "%s: %s", node->label, change);
    edit->line = node->line;
    return edit;
}

static bool uses_params(const struct node *node)
{
    return node->formula && node->formula[strspn(node->formula, "0123456789. ")] != '\0';
}

/* In the source's own words, which are the same in every band. */
static void describe_formula(const struct alignment *alignment, const struct node *before,
                             const struct node *after)
{
    const char *unit = !after->is_phase ? "times" : after->in_ms ? "ms" : "frames";
    const char *old_unit = before->in_ms == after->in_ms ? "" : before->in_ms ? " ms" : " frames";
    struct edit *edit = add_change(alignment, after->is_phase ? EDIT_LENGTH : EDIT_REPEAT, after,
                                   arena_printf(alignment->arena, "%s%s -> %s %s", before->formula,
                                                old_unit, after->formula, unit));
    edit->detail = arena_printf(alignment->arena, "%" PRIu64 " -> %" PRIu64 " %s", before->count,
                                after->count, after->is_phase ? "frames" : "times");
    edit_set_values(edit, (double)before->count, (double)after->count);
}

static void describe_count(const struct alignment *alignment, const struct node *before,
                           const struct node *after)
{
    const char *unit = after->is_phase ? " frame" : after->is_repeat ? " time" : "";
    const struct words change =
        words_printf("%s%" PRIu64 " -> %" PRIu64 "%s%s", *unit ? "" : "repeat ", before->count,
                     after->count, unit, *unit ? number_plural(after->count) : "");
    struct edit *edit =
        add_change(alignment, after->is_phase ? EDIT_LENGTH : EDIT_REPEAT, after, change.text);
    edit_set_values(edit, (double)before->count, (double)after->count);
    if (isnan(before->ms) || isnan(after->ms))
        return;
    const bool more = after->count > before->count;
    const uint64_t runs = more ? after->count - before->count : before->count - after->count;
    if (after->is_phase)
        edit->detail = arena_printf(alignment->arena, "%s -> %s", number_format(before->ms, 1).text,
                                    words_figure(after->ms, "ms").text);
    else
        edit->detail = arena_printf(alignment->arena, "%" PRIu64 " %s run%s of %s", runs,
                                    more ? "more" : "fewer", number_plural(runs),
                                    words_figure(after->ms, "ms").text);
}

void describe_changes(const struct alignment *alignment, const struct node *before,
                      const struct node *after, unsigned aspects)
{
    const bool is_worked_out =
        uses_params(before) || uses_params(after) || before->in_ms || after->in_ms;
    if (aspects & ASPECT_COUNT && before->formula && after->formula && is_worked_out)
        describe_formula(alignment, before, after);
    else if (aspects & ASPECT_COUNT)
        describe_count(alignment, before, after);
    if (aspects & ASPECT_LEVELS) {
        struct buffer levels = {0};
        list_levels(alignment, before, AFTER, after, &levels);
        add_change(alignment, EDIT_LEVEL, after, buffer_text(&levels));
        buffer_free(&levels);
    }
    if (aspects & ASPECT_RATE) {
        const struct controller *old = alignment->sides[BEFORE].waveform->controller;
        const struct controller *new = alignment->sides[AFTER].waveform->controller;
        const struct words change =
            words_printf("%s -> %s", words_rate(old, before->rate_code).text,
                         words_rate(new, after->rate_code).text);
        edit_set_values(add_change(alignment, EDIT_RATE, after, change.text),
                        controller_rate_hz(old, before->rate_code),
                        controller_rate_hz(new, after->rate_code));
    }
    if (aspects & ASPECT_XON)
        add_change(alignment, EDIT_XON, after,
                   after->xon ? "normal scan -> all gates on" : "all gates on -> normal scan");
}

void describe_gap(const struct alignment *alignment, enum side side, const struct node *node)
{
    while (node->child_count == 1 && node->count == 1 && !node->xon)
        node = node->children; /* the phase says more than what is wrapped around it */
    struct buffer what = {0};
    if (node->is_phase) {
        buffer_printf(&what, "%" PRIu64 " frame%s, ", node->count, number_plural(node->count));
        list_levels(alignment, NULL, side, node, &what);
    } else {
        buffer_printf(&what, "%zu phase%s", node->phase_count, number_plural(node->phase_count));
        if (node->count != 1)
            buffer_printf(&what, ", run %" PRIu64 " times", node->count);
    }
    struct edit *edit =
        edits_add(alignment->arena, alignment->edits, side == AFTER ? EDIT_INSERT : EDIT_REMOVE,
                  "%s %s: %s", side == AFTER ? "inserted" : "removed", node->label, what.data);
    edit->line = node->line;
    edit->weight = node->phase_count;
    if (!isnan(node->ms))
        edit->detail =
            arena_copy_text(alignment->arena, words_figure(node_total_ms(node), "ms").text);
    buffer_free(&what);
}
