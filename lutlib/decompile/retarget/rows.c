/* A band's rows as free phases, where the other chip cannot take its groups as they are. */
#include "lutlib/decompile/retarget/job.h"

static void write_phase(struct retargeting *job, const struct timeline_phase *phase)
{
    if (phase->frames == 0)
        return;
    emit_start(&job->emitter, "phase");
    if (phase->name)
        emit_attribute(&job->emitter, "name", "%s", phase->name);
    emit_attribute(&job->emitter, "frames", "%u", phase->frames);
    emit_attribute(&job->emitter, "level", "%s", job->to->family->level_names[phase->level]);
    emit_end(&job->emitter, "phase");
}

static void write_free_group(struct retargeting *job, const struct timeline_group *group)
{
    if (group->xon[0] || group->xon[1])
        retarget_report(job, SEVERITY_ERROR, RULE_UNSUPPORTED, 0,
                        "all-gates-on does not carry over to the groups of the %s; remove xon",
                        job->to->name);
    emit_start(&job->emitter, "repeat");
    emit_attribute(&job->emitter, "times", "%u", group->times);
    retarget_quantity(job, FIELD_RATE, group->rate_code);
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        emit_start(&job->emitter, "repeat");
        emit_attribute(&job->emitter, "times", "%u", group->pair_times[pair]);
        write_phase(job, &group->phases[2 * pair]);
        write_phase(job, &group->phases[2 * pair + 1]);
        emit_end(&job->emitter, "repeat");
    }
    emit_end(&job->emitter, "repeat");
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

void retarget_rows(struct retargeting *job)
{
    const enum kind kind = job->mode->kind;
    const struct timeline *timeline = &job->band->timeline;
    unsigned equal[ROW_COUNT] = {0};
    unsigned left = 0;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const bool counts = timeline->rows[row].counts && controller_row_counts(job->to, kind, row);
        left |= (unsigned)(counts && (job->to->row_tables[kind][row] ||
                                      !timeline_row_rests(&timeline->rows[row])))
                << row;
    }
    if (kind == KIND_COLOR && timeline->rows[ROW_SPARE].counts && !(left >> ROW_SPARE & 1U) &&
        !rows_drive_alike(timeline, ROW_RED, ROW_SPARE))
        retarget_report(
            job, SEVERITY_ERROR, RULE_UNSUPPORTED, 0,
            "no pixel of the %s selects the spare row, so it does not carry over; make it a "
            "copy of red",
            job->to->name);
    for (enum row row = ROW_B2B; kinds[kind].knows_old_colour && row <= ROW_B2W; row++)
        equal[row] = rows_drive_alike(timeline, row, row + 2) ? 1U << row | 1U << (row + 2) : 0;
    for (const struct row_name *entry; (entry = next_row_name(kind, equal, &left));) {
        const struct timeline_row *row = &timeline->rows[__builtin_ctz(entry->rows)];
        emit_start(&job->emitter, "row");
        emit_attribute(&job->emitter, "name", "%s", entry->name);
        for (size_t i = 0; i < row->group_count; i++)
            write_free_group(job, &row->groups[i]);
        /* A row that had no table rests for as long as the others run. */
        if (row->group_count == 0 && timeline->frames > 0 && !job->to->family->shared_timing) {
            emit_start(&job->emitter, "phase");
            emit_attribute(&job->emitter, "frames", "%llu", (unsigned long long)timeline->frames);
            if (!job->from->family->shared_timing)
                retarget_quantity(job, FIELD_RATE, job->band->lut.settings[FIELD_RATE].code);
            emit_end(&job->emitter, "phase");
        }
        emit_end(&job->emitter, "row");
    }
}
