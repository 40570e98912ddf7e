/* Unrolling a timeline, a phase at a time. */
#include "lutlib/waveform/timeline.h"

static void advance(struct row_cursor *cursor, const struct timeline_group *group)
{
    const unsigned pair = cursor->phase / 2;
    if (++cursor->phase % 2 != 0)
        return;
    const bool has_frames = group->phases[2 * pair].frames + group->phases[2 * pair + 1].frames > 0;
    if (has_frames && ++cursor->pair_run < group->pair_times[pair]) {
        cursor->phase = 2 * pair;
        return;
    }
    cursor->pair_run = 0;
    if (cursor->phase < GROUP_PHASES)
        return;
    cursor->phase = 0;
    if (++cursor->run >= group->times) {
        cursor->run = 0;
        cursor->group++;
    }
}

bool row_cursor_next(struct row_cursor *cursor, struct segment *segment)
{
    while (cursor->group < cursor->row->group_count) {
        const struct timeline_group *group = &cursor->row->groups[cursor->group];
        const struct timeline_phase *phase = &group->phases[cursor->phase];
        advance(cursor, group);
        if (phase->frames > 0) {
            *segment = (struct segment){group, phase};
            return true;
        }
    }
    return false;
}

struct drive_cursor drive_cursor_start(const struct timeline *timeline, enum row row)
{
    return (struct drive_cursor){
        .cursors = {{.row = &timeline->rows[row]}, {.row = &timeline->rows[ROW_VCOM]}}};
}

bool drive_cursor_next(struct drive_cursor *cursor, struct drive *drive)
{
    uint32_t frames = UINT32_MAX;
    for (size_t i = 0; i < 2; i++) {
        if (cursor->frames_left[i] == 0 &&
            row_cursor_next(&cursor->cursors[i], &cursor->segments[i]))
            cursor->frames_left[i] = cursor->segments[i].phase->frames;
        if (cursor->frames_left[i] > 0 && cursor->frames_left[i] < frames)
            frames = cursor->frames_left[i];
    }
    if (frames == UINT32_MAX)
        return false;
    /* A table that has ended is taken to rest. */
    *drive = (struct drive){.frames = frames};
    for (size_t i = 0; i < 2; i++) {
        const struct segment *segment = &cursor->segments[i];
        if (cursor->frames_left[i] == 0)
            continue;
        cursor->frames_left[i] -= frames;
        drive->volts += i == 0 ? segment->phase->volts : -segment->phase->volts;
        drive->ms = frames * 1000.0 / segment->group->rate_hz;
        drive->line = drive->line ? drive->line : segment->phase->line;
    }
    return true;
}
