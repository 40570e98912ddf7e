/* The frame rate, and the gate count on which it may depend, in the other chip's terms. */
#include <math.h>

#include "lutlib/base/number.h"
#include "lutlib/decompile/retarget/retargeting.h"
#include "lutlib/language/source.h"

/* The share by which a rate may move to meet the other chip's. */
#define NEAR_RATE_SHARE 0.025

static bool share_codes(const struct retargeting *state)
{
    return state->from->rate.codes == state->to->rate.codes &&
           state->from->rate.lines == state->to->rate.lines;
}

void retarget_gates(struct retargeting *state)
{
    const unsigned own = rate_gates(state->band->lut.settings[FIELD_RATE].code);
    const unsigned panel =
        state->old_panel_gates <= state->to->ram.gates ? state->old_panel_gates : 0;
    const unsigned gates = state->panel_gates ? state->panel_gates : own ? own : panel;
    state->gates = state->to->rate.lines ? gates : 0;
    /* Between chips with the same codes, the bytes mean the same on any panel. */
    if (state->to->rate.lines && state->gates == 0 && !state->from->rate.lines) {
        state->gates = state->to->ram.gates;
        retarget_report(
            state, SEVERITY_WARNING, RULE_GATE_COUNT, state->first_line,
            "the frame rate of the %s depends on the gate count, and no panel gives one that fits, "
            "so the result scans all %u gates" REMEDY
            "give --panel with your panel, which has the %s",
            state->to->name, state->gates, state->to->name);
    }
    if (state->gates)
        xml_put(&state->xml, "gates", "%u", state->gates);
}

/* Rates that are no round numbers never meet exactly, so the nearest stands in, with a note. */
static bool is_near_enough(const struct retargeting *state, double hz,
                           const struct code_match *match)
{
    if (state->to->rate.picks_nearest && hz >= match->lowest && hz <= match->highest)
        return true;
    return (state->from->rate.picks_nearest || state->to->rate.picks_nearest) &&
           fabs(controller_rate_hz(state->to, match->code) - hz) <= NEAR_RATE_SHARE * hz;
}

static void write_hertz(struct retargeting *state, double hz, int line)
{
    const struct code_match match = rate_match(&state->to->rate, hz, state->gates);
    const double new_hz = controller_rate_hz(state->to, match.code);
    if (!match.exact && !is_near_enough(state, hz, &match))
        retarget_unmatched(state, FIELD_RATE, round(hz * 100) / 100, &match);
    else if (!match.exact)
        retarget_report(state, SEVERITY_NOTE, RULE_COUNT, line,
                        "rate %s Hz becomes %s Hz on the %s, so the same frames take %s %% %s time",
                        number_format(hz, 2).text, number_format(new_hz, 2).text, state->to->name,
                        number_format(100 * fabs(hz / new_hz - 1), 2).text,
                        new_hz > hz ? "less" : "more");
    emit_setting(&state->xml, state->to, FIELD_RATE, match.code);
}

void retarget_rate(struct retargeting *state, uint32_t code)
{
    const int line = scope_setting(state->band->scope, FIELD_RATE).line;
    const double hz = controller_rate_hz(state->from, code);
    if (share_codes(state) && (!rate_gates(code) || rate_gates(code) == state->gates))
        emit_setting(&state->xml, state->to, FIELD_RATE, code);
    else if (state->band->timeline.lacks_gates)
        retarget_report(state, SEVERITY_ERROR, RULE_UNSUPPORTED, state->first_line,
                        "the rate does not carry over to the %s: on the %s " LACKS_GATES,
                        state->to->name, state->from->name);
    else if (isnan(hz))
        retarget_report(
            state, SEVERITY_ERROR, RULE_UNSUPPORTED, line,
            "rate code 0x%02X has no known value, so it does not carry over to the %s" REMEDY
            "give a value in place of the code",
            code & RATE_REGISTER_BITS, state->to->name);
    else
        write_hertz(state, hz, line);
}
