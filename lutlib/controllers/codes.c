#include "lutlib/controllers/codes.h"

#include <math.h>

bool code_to_milli(const struct code_table *table, uint8_t code, int32_t *milli)
{
    for (size_t i = 0; table && i < table->run_count; i++) {
        const struct code_run *run = &table->runs[i];
        if (code >= run->first && code <= run->last && (code - run->first) % run->stride == 0) {
            *milli = run->milli + (code - run->first) / run->stride * run->step_milli;
            return true;
        }
    }
    return false;
}

double code_value(const struct code_table *table, uint8_t code)
{
    int32_t milli = 0;
    return code_to_milli(table, code, &milli) ? milli / 1000.0 : NAN;
}

struct code_match code_match(const struct code_table *table, double value)
{
    struct code_match match = {.below = NAN, .above = NAN, .lowest = NAN, .highest = NAN};
    double nearest = INFINITY;
    for (size_t i = 0; i < table->run_count; i++) {
        const struct code_run *run = &table->runs[i];
        int32_t milli = run->milli;
        for (unsigned code = run->first; !run->alias && code <= run->last; code += run->stride) {
            const double listed = milli / 1000.0;
            const double distance = fabs(listed - value);
            if (distance < nearest || (distance == nearest && code < match.code)) {
                nearest = distance;
                match.code = (uint8_t)code;
            }
            /* Written so that a NaN, for "none yet", is replaced too. */
            if (listed < value && !(listed <= match.below))
                match.below = listed;
            if (listed > value && !(listed >= match.above))
                match.above = listed;
            if (!(listed >= match.lowest))
                match.lowest = listed;
            if (!(listed <= match.highest))
                match.highest = listed;
            milli += run->step_milli;
        }
    }
    match.exact = nearest == 0; /* both sides are the double nearest to one decimal number */
    return match;
}
