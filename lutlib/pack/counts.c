/* The arithmetic of counts: which numbers of alike units one group can run. */
#include "lutlib/pack/counts.h"

#include "lutlib/pack/runs.h"

/* A split is found within a few tries unless the total is close to the most that two groups
 * hold, and there are few to try then. This only bounds the time. */
#define MAX_SPLIT_TRIES 4096

static uint32_t divide_up(uint32_t total, uint64_t divisor)
{
    return (uint32_t)((total + divisor - 1) / divisor);
}

uint32_t counts_factor(uint32_t total, uint32_t max_units, uint32_t max_times)
{
    if (total <= max_units)
        return 1;
    if (total > (uint64_t)max_units * max_times)
        return 0;
    for (uint32_t times = divide_up(total, max_units); times <= max_times; times++)
        if (total % times == 0)
            return times;
    return 0;
}

static uint64_t most_in_body(const struct count_limits *limits)
{
    return (uint64_t)(limits->units[0] + limits->units[1]) * limits->pair_times;
}

uint64_t counts_most(const struct count_limits *limits)
{
    return most_in_body(limits) * limits->times;
}

bool counts_fit_body(const struct count_limits *limits, uint32_t total, struct counts *counts)
{
    if (total <= limits->units[0] + limits->units[1]) {
        uint32_t first = (uint32_t)smaller(total, limits->units[0]);
        *counts = (struct counts){{first, total - first}, {1, 1}, 1};
        return true;
    }
    uint32_t alone = counts_factor(total, limits->units[0], limits->pair_times);
    if (alone) {
        *counts = (struct counts){{total / alone, 0}, {alone, 1}, 1};
        return true;
    }
    uint32_t most_in_second = limits->units[1] * limits->pair_times;
    for (uint32_t times = limits->pair_times; times > 0; times--) {
        if (total > limits->units[0] * times + most_in_second)
            break;
        for (uint32_t units = (uint32_t)smaller(limits->units[0], total / times);
             units > 0 && total - units * times <= most_in_second; units--) {
            uint32_t rest = total - units * times;
            uint32_t rest_times = counts_factor(rest, limits->units[1], limits->pair_times);
            if (rest_times) {
                *counts = (struct counts){{units, rest / rest_times}, {times, rest_times}, 1};
                return true;
            }
        }
    }
    return false;
}

bool counts_fit(const struct count_limits *limits, uint32_t total, struct counts *counts)
{
    for (uint32_t times = divide_up(total, most_in_body(limits));
         times > 0 && times <= limits->times; times++) {
        if (total % times == 0 && counts_fit_body(limits, total / times, counts)) {
            counts->times = times;
            return true;
        }
    }
    return false;
}

uint32_t counts_round_down(const struct count_limits *limits, uint32_t total)
{
    struct counts counts;
    if (total >= counts_most(limits))
        return (uint32_t)counts_most(limits);
    if (total == 0 || counts_fit(limits, total, &counts))
        return total;
    uint32_t body = total / limits->times;
    while (!counts_fit_body(limits, body, &counts))
        body--;
    return body * limits->times;
}

uint32_t counts_split(const struct count_limits *limits, uint32_t total)
{
    struct counts counts;
    unsigned tries = 0;
    if (total > 2 * counts_most(limits))
        return 0;
    for (uint32_t times = limits->times; times > 0; times--) {
        for (uint32_t body = (uint32_t)smaller(most_in_body(limits), (total - 1) / times);
             2 * (uint64_t)body * times >= total; body--) {
            if (tries++ == MAX_SPLIT_TRIES)
                return 0;
            if (counts_fit(limits, total - body * times, &counts) &&
                counts_fit_body(limits, body, &counts))
                return body * times;
        }
    }
    return 0;
}
