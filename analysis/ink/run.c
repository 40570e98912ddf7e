/* Where a row is in step with VCOM, repeats stay folded: a table may have three million phases.
 * Other rows must be unrolled to meet the VCOM swing. */
#include "analysis/ink/predict.h"

#include <math.h>

/* A whole group, one of its pairs, or one phase. Each of the first two repeats its two halves. */
struct part {
    const struct ink *ink;
    const struct timeline_group *source;
    const struct timeline_group *vcom;
    unsigned first_phase;
    unsigned phase_count;
};

static struct part half_of(struct part part, unsigned half)
{
    part.phase_count /= 2;
    part.first_phase += half * part.phase_count;
    return part;
}

static double times_of(struct part part)
{
    if (part.phase_count == GROUP_PHASES)
        return part.source->times;
    return part.phase_count == 1 ? 1 : part.source->pair_times[part.first_phase / 2];
}

static double turn_ms(struct part part)
{
    if (part.phase_count == 1)
        return part.source->phases[part.first_phase].frames * MS_PER_S / part.source->rate_hz;
    const struct part first = half_of(part, 0);
    const struct part second = half_of(part, 1);
    return times_of(first) * turn_ms(first) + times_of(second) * turn_ms(second);
}

static double drive_part(struct part part, double ms, struct ink_response *response);

/* For `ms` at most. */
static void drive_turn(struct part part, double ms, struct ink_response *response)
{
    const unsigned phase = part.first_phase;
    if (part.phase_count == 1)
        ink_drive(part.ink, response,
                  part.source->phases[phase].volts - part.vcom->phases[phase].volts,
                  fmin(ms, turn_ms(part)));
    else
        drive_part(half_of(part, 1), drive_part(half_of(part, 0), ms, response), response);
}

static void drive_whole_turn(const void *part, struct ink_response *response)
{
    drive_turn(*(const struct part *)part, INFINITY, response);
}

/* For `ms` at most; gives what is left of them. */
static double drive_part(struct part part, double ms, struct ink_response *response)
{
    const double each_ms = turn_ms(part);
    if (ms <= 0 || each_ms == 0)
        return ms;
    const double turns = fmin(floor(ms / each_ms), times_of(part));
    ink_repeat(response, turns, drive_whole_turn, &part);
    if (turns == times_of(part))
        return ms - turns * each_ms;
    drive_turn(part, fmax(ms - turns * each_ms, 0), response);
    return 0;
}

/* For `ms` at most; gives what is left of them. */
static double drive_row(const struct ink *ink, const struct timeline *timeline, enum row row,
                        double ms, struct ink_response *response)
{
    if (timeline_rows_in_step(timeline, row, ROW_VCOM)) {
        const struct timeline_group *groups = timeline->rows[row].groups;
        const struct timeline_group *vcom = timeline->rows[ROW_VCOM].groups;
        for (size_t i = 0; i < timeline->rows[row].group_count; i++)
            ms =
                drive_part((struct part){ink, &groups[i], &vcom[i], 0, GROUP_PHASES}, ms, response);
        return ms;
    }
    struct drive_cursor cursor = drive_cursor_start(timeline, row);
    for (struct drive drive; ms > 0 && drive_cursor_next(&cursor, &drive); ms -= drive.ms)
        ink_drive(ink, response, drive.volts, fmin(ms, drive.ms));
    return ms;
}

struct ink_response ink_run_until(const struct ink *ink, const struct timeline *timeline,
                                  enum row row, double ms)
{
    struct ink_response response = INK_UNDRIVEN;
    const double rest_ms = drive_row(ink, timeline, row, ms, &response);
    ink_drive(ink, &response, 0, fmax(rest_ms, 0));
    return response;
}

struct ink_response ink_run_row(const struct ink *ink, const struct timeline *timeline,
                                enum row row)
{
    struct ink_response response = INK_UNDRIVEN;
    drive_row(ink, timeline, row, INFINITY, &response);
    ink_settle(ink, &response);
    return response;
}
