/* Rules about the frame rate, and the gate count on which it may depend. */
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/rules/check.h"

static void check_group_rate(struct check *check, const struct timeline_group *group)
{
    const struct controller *controller = check->controller;
    const int line = check_setting_line(check, FIELD_RATE);
    if (isnan(group->rate_hz) && !isnan(controller_rate_hz(controller, group->rate_code)))
        check_report(check, group->phases[0].line,
                     "groups %u and %u have different rates in one byte, and the %s datasheet does "
                     "not say which half is whose, so times and impulses are unknown" REMEDY
                     "give both groups the same rate",
                     group->index & ~1U, group->index | 1U, controller->name);
    else if (isnan(group->rate_hz))
        check_report(
            check, line,
            "rate code 0x%X is not in the datasheet, so times and impulses are unknown" REMEDY
            "give the rate in Hz, or waive the rule",
            group->rate_code & RATE_REGISTER_BITS);
    else if (rate_is_out_of_span(&controller->rate, group->rate_hz))
        check_report(
            check, line,
            "rate code 0x%04X gives %s Hz with %u gates, outside the datasheet's %g to %g Hz" REMEDY
            "give the rate in Hz, or waive the rule",
            group->rate_code & RATE_REGISTER_BITS, number_format(group->rate_hz, 2).text,
            rate_gates(group->rate_code), controller->rate.lines->lowest_hz,
            controller->rate.lines->highest_hz);
}

void check_rate_codes(struct check *check)
{
    const struct timeline *timeline = &check->band->timeline;
    for (enum row row = 0; row < ROW_COUNT && !timeline->lacks_gates; row++)
        for (size_t i = 0; i < timeline->rows[row].group_count; i++)
            check_group_rate(check, &timeline->rows[row].groups[i]);
}

void check_gate_count(struct check *check)
{
    const struct controller *controller = check->controller;
    const struct profile *profile = check->waveform->profile;
    const unsigned gates = rate_gates(check->band->lut.settings[FIELD_RATE].code);
    const int given_on = check_setting_line(check, FIELD_GATES);
    const int line = given_on ? given_on : check_first_line(check);
    if (check->band->timeline.lacks_gates)
        check_report(check, line,
                     "the frame rate of the %s depends on the panel's gate count, so times and "
                     "impulses are unknown" REMEDY GATES_REMEDY,
                     controller->name);
    else if (gates > controller->ram.gates)
        check_report(
            check, line,
            "the gate count is %u, but the %s has %u gates, and the figures assume that it "
            "scans all %u" REMEDY
            "give the panel's gate count (register 01 takes that number less one)",
            gates, controller->name, controller->ram.gates, gates);
    else if (gates > 0 && profile && gates != profile->resolution.gates)
        check_report(check, line,
                     "the gate count is %u, but panel %s has %u gates" REMEDY
                     "set gates to %u, or remove gates so that the panel's count applies",
                     gates, profile->name, profile->resolution.gates, profile->resolution.gates);
}
