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
                "check the controller, or set those bytes to zero",
                table->address, check->controller->name);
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

void check_early_end(struct check *check)
{
    const struct controller *controller = check->controller;
    const unsigned stored = controller_form(controller, check->mode->kind).stored_groups;
    for (enum row row = 0; row < ROW_COUNT && controller->layout->gaps_end_table; row++) {
        const struct lut_group *groups = check->band->lut.groups[row];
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
                     "pad the shorter tables with GND phases",
                     timeline->frames, buffer_text(&shorter));
    buffer_free(&shorter);
}
