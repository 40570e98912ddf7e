/* Frame rates: how a chip sets them, and from codes to hertz and back.
 *
 * Most chips have a table of codes. On the others a frame lasts (gates + dummy lines) x line time.
 * Their rate code holds all three, so that any code alone gives a rate:
 *
 *     bits 0 to 7     the code of the line time
 *     bits 8 to 15    the dummy lines
 *     bits 16 and up  the gate count; 0 where it is not known */
#ifndef LUTLIB_CONTROLLERS_RATES_H
#define LUTLIB_CONTROLLERS_RATES_H

#include "lutlib/controllers/codes.h"

#define RATE_MAX_GATES 512
#define RATE_REGISTER_BITS 0xFFFFU /* of a code: all but the gate count */

/* The share by which a rate may differ from the round number that a datasheet calls it. */
#define RATE_SLACK 0.01

struct line_timing {
    uint8_t line_us[16]; /* by code; 0 where the datasheet lists none */
    double lowest_hz;    /* the span that the datasheet allows */
    double highest_hz;
};

struct rate_setting {
    const struct code_table *codes; /* or NULL, with `lines` */
    const struct line_timing *lines;
    uint16_t default_code;
    bool per_group;     /* else FIELD_RATE serves the whole table */
    bool picks_nearest; /* its rates are no round numbers, so a source need not hit one */
    /* Two groups share a byte, and no datasheet says which has which half. */
    bool has_unknown_order;
};

/* NaN for a code that the datasheet does not list, or that lacks the gate count which it needs. */
double rate_hz(const struct rate_setting *rate, uint32_t code);
/* Where the rate is set by lines, `gates` must not be 0. */
struct code_match rate_match(const struct rate_setting *rate, double hz, unsigned gates);
/* The code as it is where the rate does not depend on the gate count. */
uint32_t rate_with_gates(const struct rate_setting *rate, uint32_t code, unsigned gates);
unsigned rate_gates(uint32_t code);
bool rate_lacks_gates(const struct rate_setting *rate, uint32_t code);
/* Whether lines give this rate, though the datasheet does not allow it. */
bool rate_is_out_of_span(const struct rate_setting *rate, double hz);
/* From the code of FIELD_GATES. */
unsigned gates_of_code(uint32_t code);

#endif
