/* A band's rows as free phases, where the other chip cannot take its groups as they are. */
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/decompile/retarget/retargeting.h"

static void write_phase(struct retargeting *state, const struct timeline_phase *phase)
{
    if (phase->frames == 0)
        return;
    XML_EMPTY(&state->xml, "phase", "name", phase->name, "frames",
              number_format(phase->frames, 0).text, "level",
              state->to->family->level_names[phase->level]);
}

static void write_free_group(struct retargeting *state, const struct timeline_group *group)
{
    if (group->xon[0] || group->xon[1])
        retarget_report(state, SEVERITY_ERROR, RULE_UNSUPPORTED, 0,
                        "all-gates-on does not carry over to the groups of the %s" REMEDY
                        "remove xon",
                        state->to->name);
    if (isnan(group->rate_hz) && !isnan(controller_rate_hz(state->from, group->rate_code)))
        retarget_report(state, SEVERITY_ERROR, RULE_UNSUPPORTED, 0,
                        "groups %u and %u have different rates in an unknown order, so their rates "
                        "do not carry over to the %s" REMEDY "give both groups the same rate",
                        group->index & ~1U, group->index | 1U, state->to->name);
    XML_START(&state->xml, "repeat");
    xml_put(&state->xml, "times", "%u", group->times);
    retarget_rate(state, group->rate_code);
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        XML_START(&state->xml, "repeat");
        xml_put(&state->xml, "times", "%u", group->pair_times[pair]);
        write_phase(state, &group->phases[2 * pair]);
        write_phase(state, &group->phases[2 * pair + 1]);
        xml_end(&state->xml, "repeat");
    }
    xml_end(&state->xml, "repeat");
}

static bool rows_drive_alike(const struct timeline *timeline, enum row a, enum row b)
{
    struct row_cursor cursors[] = {{.row = &timeline->rows[a]}, {.row = &timeline->rows[b]}};
    struct segment segments[2] = {0};
    uint32_t left[2] = {0};
    for (;;) {
        for (size_t i = 0; i < 2; i++)
            if (left[i] == 0 && row_cursor_next(&cursors[i], &segments[i]))
                left[i] = segments[i].phase->frames;
        if (left[0] == 0 || left[1] == 0 || segments[0].phase->level != segments[1].phase->level)
            return left[0] == 0 && left[1] == 0;
        const uint32_t both = left[0] < left[1] ? left[0] : left[1];
        left[0] -= both;
        left[1] -= both;
    }
}

void retarget_rows(struct retargeting *state)
{
    const enum kind kind = state->mode->kind;
    const struct timeline *timeline = &state->band->timeline;
    unsigned equal[ROW_COUNT] = {0};
    unsigned left = 0;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const bool counts =
            timeline->rows[row].counts && controller_row_counts(state->to, kind, row);
        left |= (unsigned)(counts && (state->to->row_tables[kind][row] ||
                                      !timeline_row_rests(&timeline->rows[row])))
                << row;
    }
    if (kind == KIND_COLOR && timeline->rows[ROW_SPARE].counts && !(left >> ROW_SPARE & 1U) &&
        !rows_drive_alike(timeline, ROW_RED, ROW_SPARE))
        retarget_report(
            state, SEVERITY_ERROR, RULE_UNSUPPORTED, 0,
            "no pixel of the %s selects the spare row, so that row does not carry over" REMEDY
            "give red and spare the same levels",
            state->to->name);
    for (enum row row = ROW_B2B; kinds[kind].knows_old_colour && row <= ROW_B2W; row++)
        equal[row] = rows_drive_alike(timeline, row, row + 2) ? 1U << row | 1U << (row + 2) : 0;
    for (const struct row_name *entry; (entry = next_row_name(kind, equal, &left));) {
        const struct timeline_row *row = &timeline->rows[__builtin_ctz(entry->rows)];
        XML_START(&state->xml, "row", "name", entry->name);
        for (size_t i = 0; i < row->group_count; i++)
            write_free_group(state, &row->groups[i]);
        /* A row that had no table rests for as long as the others run. */
        if (row->group_count == 0 && timeline->frames > 0 && !state->to->layout->shared_timing) {
            XML_START(&state->xml, "phase");
            xml_put(&state->xml, "frames", "%llu", (unsigned long long)timeline->frames);
            if (!state->from->rate.per_group)
                retarget_rate(state, state->band->lut.settings[FIELD_RATE].code);
            xml_end(&state->xml, "phase");
        }
        xml_end(&state->xml, "row");
    }
}
