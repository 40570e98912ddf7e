/* Rules about how the chip walks its tables, and the registers beside them. */
#include <inttypes.h>
#include <string.h>

#include "lutlib/language/source.h"
#include "lutlib/rules/check.h"

/* Bytes that decoding passes over could not come back from a source, so they must be zero. */
static void check_stray_bytes(struct check *check)
{
    struct image again;
    lut_encode(check->controller, check->mode->kind, &check->band->lut, &again);
    for (const struct register_spec *table =
             controller_form(check->controller, check->mode->kind).tables;
         table->size; table++) {
        const struct reg *given = image_find(&check->band->image, table->address);
        const struct reg *kept = image_find(&again, table->address);
        if (given && kept && memcmp(given->data, kept->data, given->size) != 0)
            check_report(
                check, 0,
                "register 0x%02X has bytes past the groups of the %s that are not zero" REMEDY
                "check the controller%s, or set those bytes to zero",
                table->address, check->controller->name,
                check->controller->color_groups ? " and the kind" : "");
    }
}

void check_capacity(struct check *check)
{
    const struct controller *controller = check->controller;
    const struct table_form form = controller_form(controller, check->mode->kind);
    for (unsigned index = form.limits.groups; index < form.stored_groups; index++)
        for (enum row row = 0; row < ROW_COUNT; row++)
            if (check->band->timeline.rows[row].counts &&
                lut_group_is_used(&check->band->lut.groups[row][index]))
                check_report(check, 0,
                             "the table uses %u groups, %u more than the %u that the %s runs" REMEDY
                             "shorten the table, or write free phases for the compiler to pack",
                             index + 1, index + 1 - form.limits.groups, form.limits.groups,
                             controller->name);
    if (!check->waveform->source)
        check_stray_bytes(check);
}

/* The line of a hardware group, which only a sequence of pinned groups tells for certain. */
static int group_line(const struct check *check, enum row row, unsigned index)
{
    const struct scope *scope = scope_with_sequence(check->band->scope);
    const struct item_list *list = !scope                ? NULL
                                   : scope->shared.given ? &scope->shared
                                                         : &scope->rows[row];
    for (size_t i = 0; list && i < list->count && list->items[i].type == ITEM_GROUP; i++)
        if (i == index)
            return list->items[i].position.line;
    return 0;
}

/* Among the groups that run. */
static void check_empty_pairs(struct check *check, enum row row)
{
    const struct timeline_row *track = &check->band->timeline.rows[row];
    for (size_t at = 0; at + 1 < GROUP_PAIRS * track->group_count; at++) {
        const struct timeline_group *group = &track->groups[at / GROUP_PAIRS];
        const struct timeline_phase *pair = &group->phases[at % GROUP_PAIRS * 2];
        if (pair[0].frames + pair[1].frames > 0)
            continue;
        check_report_as(check, SEVERITY_WARNING, group_line(check, row, group->index),
                        "phases %s of group %u do not run, and the %s datasheet does not say "
                        "whether that ends the table; the figures assume that it goes on" REMEDY
                        "spread the group's frames over both pairs, or add a frame of rest",
                        at % GROUP_PAIRS ? "C,D" : "A,B", group->index, check->controller->name);
        return;
    }
}

void check_early_end(struct check *check)
{
    const struct controller *controller = check->controller;
    const unsigned stored = controller_form(controller, check->mode->kind).stored_groups;
    for (enum row row = 0; row < ROW_COUNT && controller->layout->gaps_end_table; row++) {
        const struct lut_group *groups = check->band->lut.groups[row];
        if (timeline_may_end_at_pair(controller))
            check_empty_pairs(check, row);
        unsigned end = 0;
        while (end < stored && !timeline_ends_at(controller, row, &groups[end]))
            end++;
        unsigned used = end + 1;
        while (used < stored && !lut_group_is_used(&groups[used]))
            used++;
        if (used >= stored || !check->band->timeline.rows[row].counts)
            continue;
        const char *cause = groups[end].times == 0            ? "has repeat 0"
                            : lut_group_is_used(&groups[end]) ? "floats in all four phases"
                                                              : "has no frames";
        check_report(check, group_line(check, row, end),
                     "group %u %s, which ends the table, so group %u never runs" REMEDY
                     "remove group %u, or the groups after it",
                     end, cause, used, end);
    }
}

void check_register(struct check *check)
{
    const struct family *family = check->controller->family;
    const struct image *image = &check->band->image;
    for (const struct register_spec *spec = check->controller->side_registers; spec->size; spec++) {
        const struct reg *given = image_find(image, spec->address);
        if (!given)
            continue;
        const struct side_register *written = scope_register(check->band->scope, spec->address);
        struct load_sequence sequence;
        family->load(check->controller, check->mode->kind, image, (struct resolution){0},
                     &sequence);
        const struct reg *sent = image_find(&sequence.writes, spec->address);
        if (sent && sent->data[0] != given->data[0])
            check_report_as(check, SEVERITY_WARNING, written ? written->line : 0,
                            "register 0x%02X (%s) is %02X, but a %s mode on these tables needs "
                            "%02X, which load sequences send" REMEDY
                            "write that value, or check the kind",
                            spec->address, spec->name, given->data[0],
                            kinds[check->mode->kind].name, sent->data[0]);
    }
}

void check_row_length(struct check *check)
{
    const struct timeline *timeline = &check->band->timeline;
    struct buffer shorter = {0};
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct timeline_row *track = &timeline->rows[row];
        if (track->counts && check->controller->row_tables[check->mode->kind][row] &&
            track->frames != timeline->frames)
            buffer_printf(&shorter, "%s%s runs %" PRIu64, shorter.size ? ", " : "",
                          row_name(check->mode->kind, row), track->frames);
    }
    if (shorter.size && !check->controller->pads_short_rows)
        check_report(check, 0,
                     "the longest table runs %" PRIu64
                     " frames, but %s, and no datasheet says which ends the refresh" REMEDY
                     "pad the shorter tables with %s phases",
                     timeline->frames, buffer_text(&shorter),
                     check->controller->family->level_names[LEVEL_VSS]);
    buffer_free(&shorter);
}

static void check_xon(struct check *check, enum row row, const struct timeline_group *group)
{
    const struct controller *controller = check->controller;
    const struct timeline *timeline = &check->band->timeline;
    if (controller->xon_undocumented)
        check_report(check, group->phases[0].line,
                     "the %s datasheet does not say what all-gates-on does" REMEDY
                     "remove xon, or waive the rule",
                     controller->name);
    for (enum row other = 0; other < ROW_COUNT && controller->limits.max_pair_times > 1; other++)
        if (timeline->rows[other].frames > 0 && !timeline_rows_in_step(timeline, row, other))
            check_report(check, 0,
                         "the rows' groups differ, and the %s datasheet does not say which row "
                         "all-gates-on follows" REMEDY
                         "write one sequence for all rows, or remove xon",
                         controller->name);
}

void check_undocumented_tables(struct check *check)
{
    if (check->controller->black_white_form_is_inferred && check->mode->kind != KIND_COLOR)
        check_report_as(check, SEVERITY_NOTE, check_first_line(check),
                        "the %s datasheet shows only the table for three colours, so this layout "
                        "is inferred from a related chip",
                        check->controller->name);
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const struct timeline_row *track = &check->band->timeline.rows[row];
        for (size_t i = 0; i < track->group_count; i++)
            if (track->groups[i].xon[0] || track->groups[i].xon[1])
                check_xon(check, row, &track->groups[i]);
    }
}
