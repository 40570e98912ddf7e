#include "lutlib/controllers/codes.h"

#include <math.h>

double code_value(const struct code_table *table, uint32_t code)
{
    for (size_t i = 0; table && i < table->run_count; i++) {
        const struct code_run *run = &table->runs[i];
        if (code < run->first || code > run->last || (code - run->first) % run->stride != 0)
            continue;
        const int steps = (int)((code - run->first) / run->stride);
        return (double)(run->value + steps * run->step) / table->parts;
    }
    return NAN;
}

struct code_match code_match(const struct code_table *table, double value)
{
    struct code_match match = {.below = NAN, .above = NAN, .lowest = NAN, .highest = NAN};
    double nearest = INFINITY;
    for (size_t i = 0; i < table->run_count; i++) {
        const struct code_run *run = &table->runs[i];
        int32_t parts = run->value;
        for (unsigned code = run->first; !run->alias && code <= run->last; code += run->stride) {
            const double listed = (double)parts / table->parts;
            const double distance = fabs(listed - value);
            if (distance < nearest || (distance == nearest && code < match.code)) {
                nearest = distance;
                match.code = code;
            }
            /* fmin() and fmax() pass over a NaN, which here is "none yet". */
            match.below = listed < value ? fmax(match.below, listed) : match.below;
            match.above = listed > value ? fmin(match.above, listed) : match.above;
            match.lowest = fmin(match.lowest, listed);
            match.highest = fmax(match.highest, listed);
            parts += run->step;
        }
    }
    match.exact = nearest == 0; /* both sides are the double nearest to one decimal number */
    return match;
}
