/* Branch and bound over a box of params. */
#include <math.h>
#include <string.h>

#include "analysis/tuning/search/problem.h"

enum {
    MAX_POLISHES = 64,
    PAIR_RADIUS = 4,
    MAX_NEIGHBOURS = 1000, /* in the box in which all params move at once */
};

void search_sweep(struct search *search, struct point *low, struct point *high)
{
    size_t widest = 0;
    for (size_t knob = 1; knob < search->problem->knobs.count; knob++)
        if (high->values[knob] - low->values[knob] > high->values[widest] - low->values[widest])
            widest = knob;
    const int64_t first = low->values[widest];
    const int64_t last = high->values[widest];
    if (first == last) {
        struct candidate candidate = {.point = *low};
        search_try(search, &candidate, &search->best);
    } else if (search_has_hope(search, low, high)) {
        const int64_t middle = first + (last - first) / 2;
        high->values[widest] = middle;
        search_sweep(search, low, high);
        high->values[widest] = last;
        low->values[widest] = middle + 1;
        search_sweep(search, low, high);
        low->values[widest] = first;
    }
}

/* `moving` has a bit for each param that may move. */
static void sweep_around(struct search *search, uint64_t moving, int64_t radius)
{
    const struct knobs *knobs = &search->problem->knobs;
    struct point low = search->best.point;
    struct point high = low;
    for (size_t knob = 0; knob < knobs->count; knob++) {
        const struct param *param = knobs->params[knob];
        const int64_t value = low.values[knob];
        if (!(moving >> knob & 1U))
            continue;
        low.values[knob] = value - radius > param->min ? value - radius : param->min;
        high.values[knob] = value + radius < param->max ? value + radius : param->max;
    }
    search_sweep(search, &low, &high);
}

void search_polish(struct search *search)
{
    const size_t count = search->problem->knobs.count;
    const int64_t radius = (int64_t)(pow(MAX_NEIGHBOURS, 1 / (double)count) - 1) / 2;
    for (unsigned round = 0; round < MAX_POLISHES; round++) {
        const struct point before = search->best.point;
        sweep_around(search, UINT64_MAX, radius);
        /* Balance ties params together, so that often no single one can move. */
        for (size_t one = 0; one < count; one++)
            for (size_t other = 0; other < one; other++)
                sweep_around(search, 1ULL << one | 1ULL << other, PAIR_RADIUS);
        if (memcmp(&before, &search->best.point, sizeof before) == 0)
            break;
    }
}
