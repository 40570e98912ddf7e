/* An impulse is a sum of rails, each times the time spent on it. It depends on a rail only where
 * that time does not cancel. */
#include "lutlib/waveform/assumed.h"

#include <math.h>
#include <stdio.h>

#include "lutlib/base/number.h"

#define RATE_BIT (1U << FIELD_RATE)
#define MAIN_RAILS (1U << FIELD_VSH1 | 1U << FIELD_VSL)
#define TIME_NOISE_MS 1e-3

static void add_rail_times(const struct band *band, enum row row, double sign,
                           double ms[VOLTAGE_FIELD_COUNT])
{
    const struct timeline_row *track = &band->timeline.rows[row];
    const bool swings_to_gate = row == ROW_VCOM && band->lut.settings[FIELD_VCOM_HV].code;
    for (size_t i = 0; i < track->group_count * GROUP_PHASES; i++) {
        const struct timeline_group *group = &track->groups[i / GROUP_PHASES];
        const struct timeline_phase *phase = &group->phases[i % GROUP_PHASES];
        const enum field rail = level_field(phase->level);
        const size_t pair = i % GROUP_PHASES / 2;
        const double runs = (double)group->times * group->pair_times[pair];
        if (rail != FIELD_COUNT)
            ms[swings_to_gate ? FIELD_VGH : rail] +=
                sign * copysign(phase->frames * runs * 1000 / group->rate_hz, phase->volts);
    }
}

/* The assumed rails behind the sum of some rows' impulses; `rows` has 1 << row for each. */
static unsigned assumed_rails(const struct band *band, unsigned rows)
{
    const double *volts = band->timeline.volts;
    double ms[VOLTAGE_FIELD_COUNT] = {0}; /* negative toward white */
    for (enum row row = 0; row < ROW_COUNT; row++) {
        if (!(rows >> row & 1U) || !band->timeline.rows[row].counts)
            continue;
        add_rail_times(band, row, 1, ms);
        if (row != ROW_VCOM)
            add_rail_times(band, ROW_VCOM, -1, ms);
    }
    unsigned rails = 0;
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
        rails |= (unsigned)(fabs(ms[field]) > TIME_NOISE_MS) << field;
    const bool cancels = (band->assumed & MAIN_RAILS) == MAIN_RAILS &&
                         volts[FIELD_VSH1] == -volts[FIELD_VSL] &&
                         fabs(ms[FIELD_VSH1] + ms[FIELD_VSL]) <= TIME_NOISE_MS;
    return rails & band->assumed & ~(cancels ? MAIN_RAILS : 0);
}

/* As timeline_imbalance() takes the rows. */
static unsigned imbalance_rails(enum kind kind, const struct band *band)
{
    const unsigned round_trip = kinds[kind].knows_old_colour ? 1U << ROW_B2W | 1U << ROW_W2B : 0;
    unsigned rails = 0;
    for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
        rails |= assumed_rails(band, round_trip >> row & 1U ? round_trip : 1U << row);
    return rails;
}

double figure_value(const struct band *band, unsigned figure)
{
    if (figure < ROW_COUNT)
        return band->timeline.rows[figure].impulse_vs;
    return figure == FIGURE_DURATION ? band->timeline.ms : band->timeline.imbalance_vs;
}

unsigned figure_assumptions(enum kind kind, const struct band *band, unsigned figure)
{
    const double value = figure_value(band, figure);
    if (!band->assumed || isnan(value))
        return 0;
    const unsigned rate = value == 0 ? 0 : band->assumed & RATE_BIT;
    if (figure == FIGURE_DURATION)
        return rate;
    return rate | (figure == FIGURE_IMBALANCE ? imbalance_rails(kind, band)
                                              : assumed_rails(band, 1U << figure));
}

/* A rate that is assumed serves the whole table. */
static double sole_rate_hz(const struct timeline *timeline)
{
    for (enum row row = 0; row < ROW_COUNT; row++)
        if (timeline->rows[row].group_count > 0)
            return timeline->rows[row].groups[0].rate_hz;
    return NAN;
}

struct condition condition_format(const struct band *band, unsigned fields)
{
    const double *volts = band->timeline.volts;
    if ((fields & MAIN_RAILS) == MAIN_RAILS && volts[FIELD_VSH1] == -volts[FIELD_VSL])
        fields &= ~(1U << FIELD_VSL);
    struct buffer text = {0};
    if (fields & RATE_BIT)
        buffer_printf(&text, ", if %s Hz", number_format(sole_rate_hz(&band->timeline), 2).text);
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
        if (fields >> field & 1U)
            buffer_printf(&text, "%s %s V", text.size ? " and" : ", if",
                          number_format(fabs(volts[field]), 3).text);
    struct condition condition;
    snprintf(condition.text, sizeof condition.text, "%s", buffer_text(&text));
    buffer_free(&text);
    return condition;
}

struct condition figure_condition(enum kind kind, const struct band *band, unsigned figure)
{
    return condition_format(band, figure_assumptions(kind, band, figure));
}
