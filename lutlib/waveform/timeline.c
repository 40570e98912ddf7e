#include "lutlib/waveform/timeline.h"

#include <math.h>

/* Far below the impulse of one frame, and far above the noise of adding fractions. */
#define IMPULSE_NOISE_VS 1e-9

struct decoding {
    const struct controller *controller;
    unsigned groups;
    const struct lut *lut;
    struct timeline *timeline;
};

static double level_volts(const struct decoding *decoding, enum row row, unsigned index,
                          enum level level)
{
    const enum field field = level_field(level);
    const double *volts = decoding->timeline->volts;
    if (field == FIELD_COUNT)
        return 0;
    if (row != ROW_VCOM)
        return volts[field];
    /* The datasheet does not say which voltage ST_CHV selects. */
    if (level == LEVEL_VSH2 || decoding->lut->settings[FIELD_ST_CHV].code >> index & 1U)
        return NAN;
    if (decoding->lut->settings[FIELD_VCOM_HV].code)
        return level == LEVEL_VSH1 ? volts[FIELD_VGH] : -volts[FIELD_VGH];
    return volts[field];
}

/* Gives the group's volt-seconds. */
static double decode_group(const struct decoding *decoding, enum row row, unsigned index,
                           struct timeline_group *group)
{
    const struct lut *lut = decoding->lut;
    const struct lut_group *stored = &lut->groups[row][index];
    const bool own_rate = decoding->controller->rate.per_group;
    group->index = index;
    group->times = stored->times;
    group->rate_code = own_rate ? stored->rate_code : lut->settings[FIELD_RATE].code;
    group->rate_hz = controller_rate_hz(decoding->controller, group->rate_code);
    if (decoding->controller->rate.has_unknown_order &&
        lut->groups[row][index ^ 1].rate_code != stored->rate_code)
        group->rate_hz = NAN;
    group->frames = (uint64_t)lut_group_frames(stored) * stored->times;
    group->ms = (double)group->frames * 1000 / group->rate_hz;
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        group->pair_times[pair] = stored->pair_times[pair];
        group->xon[pair] =
            stored->xon[pair] || lut->settings[FIELD_ST_XON].code &
                                     controller_xon_bit(decoding->controller, index, pair);
    }
    double millivolt_frames = 0; /* whole numbers, so that what cancels does so exactly */
    for (unsigned phase = 0; phase < GROUP_PHASES; phase++) {
        const enum level level = stored->levels[phase];
        const double volts = level_volts(decoding, row, index, level);
        const int frames = stored->frames[phase] * stored->pair_times[phase / 2];
        group->phases[phase] =
            (struct timeline_phase){level, frames ? stored->frames[phase] : 0, volts, NULL, 0};
        if (frames > 0 && volts != 0)
            millivolt_frames += round(volts * 1000) * frames;
    }
    return millivolt_frames == 0 ? 0 : millivolt_frames * stored->times / 1000 / group->rate_hz;
}

bool timeline_ends_at(const struct controller *controller, enum row row,
                      const struct lut_group *group)
{
    bool all_float = controller->stop_rows >> row & 1U;
    for (size_t phase = 0; all_float && phase < GROUP_PHASES; phase++)
        all_float = group->levels[phase] == LEVEL_FLOAT;
    return all_float || (controller->layout->gaps_end_table && !lut_group_is_used(group));
}

bool timeline_may_end_at_pair(const struct controller *controller)
{
    return controller->layout->gaps_end_table && controller->limits.max_pair_times > 1;
}

static void decode_row(const struct decoding *decoding, enum row row)
{
    struct timeline_row *out = &decoding->timeline->rows[row];
    out->group_count = 0;
    out->frames = 0;
    out->ms = 0;
    out->impulse_vs = 0;
    for (unsigned index = 0; index < decoding->groups; index++) {
        const struct lut_group *stored = &decoding->lut->groups[row][index];
        if (timeline_ends_at(decoding->controller, row, stored))
            break;
        if (!lut_group_is_used(stored))
            continue;
        struct timeline_group *group = &out->groups[out->group_count++];
        out->impulse_vs += decode_group(decoding, row, index, group);
        out->frames += group->frames;
        out->ms += group->ms;
    }
}

/* Unlike fmax(), an unknown makes the result unknown. */
static double larger(double a, double b)
{
    return isnan(a) || a > b ? a : b;
}

double timeline_imbalance(enum kind kind, const double impulses_vs[SOURCE_ROW_COUNT])
{
    const double unchanged = larger(fabs(impulses_vs[ROW_B2B]), fabs(impulses_vs[ROW_W2W]));
    /* A pixel that goes to white must come back before it can go again. */
    if (kinds[kind].knows_old_colour)
        return larger(unchanged, fabs(impulses_vs[ROW_B2W] + impulses_vs[ROW_W2B]) / 2);
    return larger(unchanged, larger(fabs(impulses_vs[ROW_B2W]), fabs(impulses_vs[ROW_W2B])));
}

void timeline_decode(const struct controller *controller, enum kind kind, const struct lut *lut,
                     struct timeline *timeline)
{
    const struct decoding decoding = {controller, controller_form(controller, kind).limits.groups,
                                      lut, timeline};
    double impulses_vs[ROW_COUNT] = {0};
    timeline->shared_timing = controller->layout->shared_timing;
    timeline->lacks_gates = rate_lacks_gates(&controller->rate, lut->settings[FIELD_RATE].code);
    timeline->frames = 0;
    timeline->ms = 0;
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
        timeline->volts[field] =
            code_value(controller->fields[field].codes, lut->settings[field].code);
    for (enum row row = 0; row < ROW_COUNT; row++)
        decode_row(&decoding, row);
    for (enum row row = 0; row < ROW_COUNT; row++) {
        struct timeline_row *out = &timeline->rows[row];
        if (row != ROW_VCOM)
            out->impulse_vs -= timeline->rows[ROW_VCOM].impulse_vs;
        if (fabs(out->impulse_vs) < IMPULSE_NOISE_VS)
            out->impulse_vs = 0;
        out->counts = controller_row_counts(controller, kind, row);
        impulses_vs[row] = out->counts ? out->impulse_vs : 0;
        if (out->counts && out->frames > timeline->frames) {
            timeline->frames = out->frames;
            timeline->ms = out->ms;
        }
    }
    timeline->imbalance_vs = timeline_imbalance(kind, impulses_vs);
}

uint64_t timeline_level_frames(const struct timeline_row *row, enum level level)
{
    uint64_t frames = 0;
    for (const struct timeline_group *group = row->groups; group < row->groups + row->group_count;
         group++)
        for (unsigned p = 0; p < GROUP_PHASES; p++)
            if (group->phases[p].level == level)
                frames +=
                    (uint64_t)group->phases[p].frames * group->pair_times[p / 2] * group->times;
    return frames;
}

bool timeline_uses_level(const struct timeline *timeline, enum level level)
{
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (timeline->rows[row].counts && timeline_level_frames(&timeline->rows[row], level) > 0)
            return true;
    return false;
}

bool timeline_row_rests(const struct timeline_row *row)
{
    return timeline_level_frames(row, LEVEL_VSS) == row->frames;
}

bool timeline_rows_in_step(const struct timeline *timeline, enum row a, enum row b)
{
    bool same = timeline->rows[a].group_count == timeline->rows[b].group_count;
    for (size_t i = 0; same && i < timeline->rows[a].group_count; i++) {
        const struct timeline_group *one = &timeline->rows[a].groups[i];
        const struct timeline_group *other = &timeline->rows[b].groups[i];
        same = one->index == other->index && one->times == other->times;
        for (unsigned p = 0; p < GROUP_PHASES; p++)
            same &=
                one->phases[p].frames == other->phases[p].frames &&
                (one->phases[p].frames == 0 || one->pair_times[p / 2] == other->pair_times[p / 2]);
    }
    return same;
}
