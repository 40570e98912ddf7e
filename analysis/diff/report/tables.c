/* What goes into the tables of a diff. */
#include <math.h>
#include <string.h>

#include "analysis/diff/diff.h"
#include "analysis/diff/report/report.h"
#include "lutlib/base/text.h"
#include "lutlib/rules/rules.h"

#define RANGES_SHOWN 3

static const char *unit_of(unsigned figure)
{
    return figure == FIGURE_DURATION ? "ms" : "V s";
}

/* NaN also where the side has no band. */
static double value_of(const struct band_change *change, enum side side, unsigned figure)
{
    const struct band *band = change->sides[side].band;
    return band ? figure_value(band, figure) : NAN;
}

static bool has_changed(const struct band_change *change, unsigned figure)
{
    return band_change_is_paired(change) &&
           figure_changed(value_of(change, BEFORE, figure), value_of(change, AFTER, figure),
                          unit_of(figure));
}

static enum mark mark_of(const struct band_change *change, unsigned figure)
{
    static const enum mark balances[] = {
        [BALANCE_LOST] = MARK_BAD, [BALANCE_RESTORED] = MARK_GOOD, [BALANCE_STILL_LOST] = MARK_BAD};
    if (figure == FIGURE_IMBALANCE && change->balance != BALANCE_KEPT)
        return balances[change->balance];
    return has_changed(change, figure) ? MARK_CHANGED : MARK_NONE;
}

static struct subject either_side(const struct band_change *change)
{
    return change->sides[change->sides[AFTER].band ? AFTER : BEFORE];
}

static void add_figure(const struct band_change *change, unsigned figure, const char *title,
                       const char *remark, struct grid *table)
{
    const double step = value_of(change, AFTER, figure) - value_of(change, BEFORE, figure);
    GRID_CELLS(table, title);
    /* A condition that both sides share is said once. */
    const struct condition shared = subject_condition(change->sides[AFTER], figure);
    const bool is_shared =
        text_equal(shared.text, subject_condition(change->sides[BEFORE], figure).text);
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        struct words value = change->sides[side].band
                                 ? words_band_figure(change->sides[side], figure)
                                 : words_printf("none");
        if (is_shared)
            value.text[strcspn(value.text, ",")] = '\0';
        grid_marked(table, side == AFTER ? mark_of(change, figure) : MARK_NONE, value.text);
    }
    const bool shown = has_changed(change, figure) && !isnan(step);
    GRID_CELLS(table, shown ? words_signed(step, unit_of(figure)).text : "",
               is_shared ? shared.text + strspn(shared.text, ", ") : "");
    grid_marked(table, MARK_MUTED, remark);
}

static struct words duration_remark(const struct band_change *change)
{
    const double ratio =
        value_of(change, AFTER, FIGURE_DURATION) / value_of(change, BEFORE, FIGURE_DURATION);
    const double percent = fabs(ratio - 1) * 100;
    if (!isfinite(percent) || percent < 1)
        return (struct words){""};
    return words_printf("%.0f%% %s", percent, ratio > 1 ? "longer" : "shorter");
}

static struct words balance_remark(const struct diff *diff, const struct band_change *change)
{
    static const char *const states[] = {[BALANCE_KEPT] = "within",
                                         [BALANCE_LOST] = "now over",
                                         [BALANCE_RESTORED] = "now within",
                                         [BALANCE_STILL_LOST] = "still over"};
    if (isnan(value_of(change, AFTER, FIGURE_IMBALANCE)))
        return (struct words){""};
    return words_printf("%s the limit of %s", states[change->balance],
                        words_figure(diff->dc_tolerance_vs, "V s").text);
}

/* Duration, imbalance and impulses, before and after. */
static void tabulate_figures(const struct diff *diff, const struct band_change *change,
                             struct grid *table)
{
    const struct subject subject = either_side(change);
    const bool bounded = isfinite(change->range.above_c) || isfinite(change->range.upto_c);
    grid_columns(table, "%s|>before|>after|?>change|?|",
                 bounded ? range_format(change->range).text : "figure");
    add_figure(change, FIGURE_DURATION, "duration", duration_remark(change).text, table);
    add_figure(change, FIGURE_IMBALANCE, "imbalance", balance_remark(diff, change).text, table);
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (subject.band->timeline.rows[row].counts &&
            (row != ROW_VCOM || has_changed(change, row)))
            add_figure(change, row,
                       words_printf("impulse %s", row_name(subject.mode->kind, row)).text,
                       words_row_meaning(subject.mode->kind, row), table);
}

static void add_brief_figure(const struct band_change *change, unsigned figure, struct grid *table)
{
    struct words words;
    if (!change->sides[BEFORE].band)
        words = words_printf("none -> %s", words_band_figure(change->sides[AFTER], figure).text);
    else if (!change->sides[AFTER].band)
        words = words_printf("%s -> none", words_band_figure(change->sides[BEFORE], figure).text);
    else
        words = words_change(change, figure);
    const bool shown = figure >= ROW_COUNT || has_changed(change, figure);
    grid_marked(table, mark_of(change, figure), shown ? words.text : "");
}

/* The same in a line for each band that differs. */
static void tabulate_changed_bands(const struct mode_change *change, struct grid *table)
{
    const enum kind kind = either_side(change->bands).mode->kind;
    grid_columns(table, "band|>duration|>imbalance");
    for (enum row row = 0; row < ROW_COUNT; row++)
        grid_columns(table, "?>impulse %s", row_name(kind, row));
    for (size_t i = 0; i < change->band_count; i++) {
        const struct band_change *band = &change->bands[i];
        if (!band->differs)
            continue;
        GRID_CELLS(table, range_format(band->range).text);
        add_brief_figure(band, FIGURE_DURATION, table);
        add_brief_figure(band, FIGURE_IMBALANCE, table);
        for (enum row row = 0; row < ROW_COUNT; row++)
            add_brief_figure(band, row, table);
    }
}

static void tabulate_rule_changes(const struct mode_change *change, struct grid *table)
{
    const struct {
        uint32_t set;
        const char *state;
        enum mark mark;
    } states[] = {{change->rules.broken, "newly broken", MARK_BAD},
                  {change->rules.waived, "newly waived", MARK_CHANGED},
                  {change->rules.fixed, "fixed", MARK_GOOD}};
    grid_columns(table, "rule||");
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        for (enum rule_id rule = 0; rule < RULE_COUNT; rule++) {
            if (!(states[i].set & 1U << rule))
                continue;
            GRID_CELLS(table, rules[rule].id);
            grid_marked(table, states[i].mark, states[i].state);
            grid_marked(table, MARK_MUTED, rules[rule].summary);
        }
    }
}

static void add_ranges(const struct mode_change *change, const struct mode_edit *edit,
                       struct grid *table)
{
    struct buffer ranges = {0};
    if (edit->band_count == change->band_count)
        buffer_puts(&ranges, change->band_count > 1 ? "all" : "");
    else if (edit->range_count > RANGES_SHOWN)
        buffer_printf(&ranges, "%zu of %zu", edit->band_count, change->band_count);
    else
        for (size_t i = 0; i < edit->range_count; i++)
            buffer_list_item(&ranges, range_format(edit->ranges[i]).text);
    GRID_CELLS(table, buffer_text(&ranges));
    buffer_free(&ranges);
}

static void tabulate_edits(const struct mode_change *change, bool voltages, struct grid *table)
{
    grid_columns(table, "?>line|?bands|%s", voltages ? "voltage" : "edit");
    for (size_t i = 0; i < change->edit_count; i++) {
        const struct edit *edit = &change->edits[i].edit;
        if ((edit->type == EDIT_VOLTAGE) != voltages)
            continue;
        const struct words line =
            words_printf("%s%d", edit->type == EDIT_REMOVE ? "was " : "", edit->line);
        grid_marked(table, MARK_MUTED, edit->line ? line.text : "");
        add_ranges(change, &change->edits[i], table);
        GRID_CELLS(table, edit->detail
                              ? arena_printf(&table->arena, "%s (%s%s)", edit->text, edit->detail,
                                             edit->condition ? edit->condition : "")
                              : edit->text);
    }
}

void write_mode_tables(const struct diff *diff, const struct mode_change *change,
                       table_writer *write, struct buffer *out)
{
    const bool is_detailed = change->changed_band_count <= DETAILED_BANDS;
    struct grid table = {0};
    if (!is_detailed && band_change_has_tables(change->bands))
        tabulate_changed_bands(change, &table);
    write(out, &table);
    for (size_t i = 0; is_detailed && i < change->band_count; i++) {
        if (change->bands[i].differs && band_change_has_tables(&change->bands[i]))
            tabulate_figures(diff, &change->bands[i], &table);
        write(out, &table);
    }
    tabulate_edits(change, true, &table);
    write(out, &table);
    tabulate_rule_changes(change, &table);
    write(out, &table);
    tabulate_edits(change, false, &table);
    write(out, &table);
}

void tabulate_bytes(const struct mode_change *change, struct grid *table)
{
    grid_columns(table, "?band|register|>byte|>before|>after|field");
    for (size_t b = 0; b < change->band_count; b++) {
        const struct band_change *band = &change->bands[b];
        struct byte_change *bytes = NULL;
        const size_t count = bytes_compare(&table->arena, band, &bytes);
        for (size_t i = 0; i < count; i++) {
            GRID_CELLS(table, change->band_count > 1 ? range_format(band->range).text : "");
            grid_cell(table, "0x%02X", bytes[i].address);
            grid_cell(table, "%u", bytes[i].offset);
            for (enum side side = 0; side < SIDE_COUNT; side++) {
                const int value = bytes[i].values[side];
                GRID_CELLS(table, value == BYTE_ABSENT
                                      ? "--"
                                      : words_printf("%02X", (unsigned)value).text);
            }
            GRID_CELLS(table, bytes[i].field);
        }
    }
}

void write_mode_heading(const struct mode_change *change, struct buffer *out)
{
    buffer_puts(out, "mode ");
    text_printable(out, change->name);
    if (!change->modes[BEFORE] || !change->modes[AFTER])
        buffer_puts(out, change->modes[AFTER] ? ": added" : ": removed");
    else if (!change->differs)
        buffer_puts(out, ": the same");
    else if (change->band_count > 1 && change->changed_band_count > 0)
        buffer_printf(out, ": changed in %zu of %zu temperature ranges", change->changed_band_count,
                      change->band_count);
}
