#include "lutlib/controllers/rates.h"

#include <math.h>

#include "lutlib/base/memory.h"

#define MAX_DUMMY_LINES 127
#define DUMMY_SHIFT 8
#define GATES_SHIFT 16
#define US_PER_S 1e6
/* A rate that was printed with two decimals still picks the code that it came from. */
#define PRINTED_HZ_SLACK 0.005001

unsigned rate_gates(uint32_t code)
{
    return code >> GATES_SHIFT;
}

unsigned gates_of_code(uint32_t code)
{
    return code % RATE_MAX_GATES + 1;
}

uint32_t rate_with_gates(const struct rate_setting *rate, uint32_t code, unsigned gates)
{
    return rate->lines ? gates << GATES_SHIFT | (code & RATE_REGISTER_BITS) : code;
}

bool rate_lacks_gates(const struct rate_setting *rate, uint32_t code)
{
    return rate->lines && rate_gates(code) == 0;
}

bool rate_is_out_of_span(const struct rate_setting *rate, double hz)
{
    return rate->lines && (hz < rate->lines->lowest_hz * (1 - RATE_SLACK) ||
                           hz > rate->lines->highest_hz * (1 + RATE_SLACK));
}

double rate_hz(const struct rate_setting *rate, uint32_t code)
{
    if (!rate->lines)
        return code_value(rate->codes, code);
    const unsigned line = code & UINT8_MAX;
    const unsigned dummy_lines = code >> DUMMY_SHIFT & UINT8_MAX;
    if (rate_gates(code) == 0 || line >= COUNT_OF(rate->lines->line_us) ||
        rate->lines->line_us[line] == 0 || dummy_lines > MAX_DUMMY_LINES)
        return NAN;
    return US_PER_S / ((rate_gates(code) + dummy_lines) * rate->lines->line_us[line]);
}

/* As the datasheets' own tables do: the longest line time that is fast enough, which gives the
 * pixels most time to charge, and as many dummy lines as then fit. */
static struct code_match match_lines(const struct rate_setting *rate, double hz, unsigned gates)
{
    struct code_match match = {.code = rate_with_gates(rate, rate->default_code, gates),
                               .below = NAN,
                               .above = NAN,
                               .lowest = NAN,
                               .highest = NAN};
    for (unsigned line = 0; line < COUNT_OF(rate->lines->line_us); line++) {
        const unsigned line_us = rate->lines->line_us[line];
        if (line_us == 0)
            continue;
        const uint32_t fastest = rate_with_gates(rate, line, gates);
        match.highest = fmax(match.highest, rate_hz(rate, fastest));
        match.lowest = fmin(match.lowest, rate_hz(rate, fastest | MAX_DUMMY_LINES << DUMMY_SHIFT));
        const double dummy_lines = floor(US_PER_S / (hz - PRINTED_HZ_SLACK) / line_us) - gates;
        if (dummy_lines >= 0)
            match.code = fastest | (uint32_t)fmin(dummy_lines, MAX_DUMMY_LINES) << DUMMY_SHIFT;
    }
    match.lowest = fmax(match.lowest, rate->lines->lowest_hz);
    match.highest = fmin(match.highest, rate->lines->highest_hz);
    return match;
}

struct code_match rate_match(const struct rate_setting *rate, double hz, unsigned gates)
{
    struct code_match match =
        rate->lines ? match_lines(rate, hz, gates) : code_match(rate->codes, hz);
    if (rate->picks_nearest)
        match.exact = fabs(rate_hz(rate, match.code) - hz) <= PRINTED_HZ_SLACK &&
                      !rate_is_out_of_span(rate, hz);
    return match;
}
