/* Rows are unrolled side by side, but only from the first group that differs. */
#include "analysis/diff/sequence/frames.h"

#include <math.h>

double rate_key(const struct controller *controller, uint32_t code)
{
    const double rate_hz = controller_rate_hz(controller, code);
    return isnan(rate_hz) ? -1.0 - code : rate_hz;
}

struct runner {
    const struct band *band;
    struct row_cursor cursor;
    struct segment segment;
    uint32_t frames_left; /* 0 once the row has ended */
};

static bool has_high_vcom(const struct band *band, const struct timeline_group *group)
{
    return (unsigned)band->lut.settings[FIELD_ST_CHV].code >> group->index & 1U;
}

static bool same_conditions(const struct runner runners[SIDE_COUNT], const struct timeline_group *a,
                            const struct timeline_group *b)
{
    const bool unlisted = isnan(a->rate_hz) && isnan(b->rate_hz);
    return (unlisted ? a->rate_code == b->rate_code : a->rate_hz == b->rate_hz) &&
           has_high_vcom(runners[BEFORE].band, a) == has_high_vcom(runners[AFTER].band, b);
}

static bool same_group(const struct runner runners[SIDE_COUNT], size_t index)
{
    const struct timeline_group *a = &runners[BEFORE].cursor.row->groups[index];
    const struct timeline_group *b = &runners[AFTER].cursor.row->groups[index];
    bool same = a->times == b->times && same_conditions(runners, a, b);
    for (unsigned i = 0; i < GROUP_PHASES; i++)
        same = same && a->phases[i].frames == b->phases[i].frames &&
               (a->phases[i].frames == 0 || a->phases[i].level == b->phases[i].level);
    for (unsigned i = 0; i < GROUP_PAIRS; i++)
        same = same && a->pair_times[i] == b->pair_times[i] && a->xon[i] == b->xon[i];
    return same;
}

static bool has_gates_on(struct segment segment)
{
    return segment.group->xon[(segment.phase - segment.group->phases) / GROUP_PAIRS];
}

static bool same_frame(const struct runner runners[SIDE_COUNT])
{
    const struct segment a = runners[BEFORE].segment;
    const struct segment b = runners[AFTER].segment;
    if (runners[BEFORE].frames_left && runners[AFTER].frames_left)
        return a.phase->level == b.phase->level && has_gates_on(a) == has_gates_on(b) &&
               same_conditions(runners, a.group, b.group);
    const struct segment running = runners[BEFORE].frames_left ? a : b;
    return running.phase->level == LEVEL_VSS && !has_gates_on(running);
}

static bool same_row(const struct subject *sides, enum row row)
{
    struct runner runners[SIDE_COUNT];
    for (enum side side = 0; side < SIDE_COUNT; side++)
        runners[side] = (struct runner){.band = sides[side].band,
                                        .cursor.row = &sides[side].band->timeline.rows[row]};
    size_t group = 0;
    while (group < runners[BEFORE].cursor.row->group_count &&
           group < runners[AFTER].cursor.row->group_count && same_group(runners, group))
        group++;
    runners[BEFORE].cursor.group = runners[AFTER].cursor.group = group;
    for (;;) {
        uint32_t step = UINT32_MAX;
        for (struct runner *runner = runners; runner < runners + SIDE_COUNT; runner++) {
            if (!runner->frames_left && row_cursor_next(&runner->cursor, &runner->segment))
                runner->frames_left = runner->segment.phase->frames;
            if (runner->frames_left && runner->frames_left < step)
                step = runner->frames_left;
        }
        if (step == UINT32_MAX || !same_frame(runners))
            return step == UINT32_MAX;
        for (struct runner *runner = runners; runner < runners + SIDE_COUNT; runner++)
            runner->frames_left -= runner->frames_left ? step : 0;
    }
}

unsigned frames_changed_rows(const struct subject *sides)
{
    const struct timeline *before = &sides[BEFORE].band->timeline;
    const struct timeline *after = &sides[AFTER].band->timeline;
    unsigned changed = 0;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        if (!before->rows[row].counts || !after->rows[row].counts)
            continue;
        const bool length_matters =
            before->frames != after->frames && before->rows[row].frames != after->rows[row].frames;
        if (length_matters || !same_row(sides, row))
            changed |= 1U << row;
    }
    return changed;
}
