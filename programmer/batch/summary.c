#include "programmer/batch/summary.h"

#include <math.h>
#include <stdlib.h>

/* Each bin of cycle times is this much wider than the last, and together they reach a day. */
#define BIN_RATIO 1.005
#define TIME_BINS 3700

struct gathering {
    struct summary *summary;
    double total_ms;
    int64_t time_counts[TIME_BINS];
    double time_sums_ms[TIME_BINS];
};

static void count_cycle(struct gathering *gathering, double ms)
{
    struct cycle_times *cycle = &gathering->summary->cycle;
    const size_t bin = (size_t)fmin(log(fmax(ms, 1)) / log(BIN_RATIO), TIME_BINS - 1);
    gathering->time_counts[bin]++;
    gathering->time_sums_ms[bin] += ms;
    gathering->total_ms += ms;
    cycle->min_ms = fmin(cycle->min_ms, ms);
    cycle->max_ms = fmax(cycle->max_ms, ms);
}

static bool count_unit(void *context, const struct attempt *unit)
{
    struct gathering *gathering = context;
    struct summary *summary = gathering->summary;
    summary->units++;
    summary->virtual_units += unit->is_virtual;
    summary->assumed_units += unit->chip_assumed;
    summary->outcomes[unit->outcome]++;
    summary->causes[unit->cause]++;
    if (unit->outcome == OUTCOME_PASS)
        count_cycle(gathering, unit->cycle_ms);
    if (unit->vcom_code != NO_VCOM_CODE) {
        summary->vcom[unit->vcom_code].volts = unit->vcom_v;
        summary->vcom[unit->vcom_code].units++;
    }
    return true;
}

static double percentile(const struct gathering *gathering, double part)
{
    const double rank = ceil(part * (double)gathering->summary->outcomes[OUTCOME_PASS]);
    int64_t seen = 0;
    for (size_t bin = 0; bin < TIME_BINS; bin++) {
        seen += gathering->time_counts[bin];
        if (seen > 0 && (double)seen >= rank)
            return round(gathering->time_sums_ms[bin] / (double)gathering->time_counts[bin]);
    }
    return NAN;
}

double yield_of(const int64_t outcomes[OUTCOME_COUNT])
{
    const int64_t ended =
        outcomes[OUTCOME_PASS] + outcomes[OUTCOME_FAIL] + outcomes[OUTCOME_IN_DOUBT];
    return ended ? (double)outcomes[OUTCOME_PASS] / (double)ended : NAN;
}

enum status summary_gather(struct ledger *ledger, struct summary *summary, struct diags *diags)
{
    *summary = (struct summary){.cycle = {NAN, NAN, NAN, NAN, NAN}};
    struct gathering *gathering = memory_new(1, sizeof *gathering);
    gathering->summary = summary;
    const enum status status = ledger_read(ledger, &(struct ledger_query){.what = SELECT_UNITS},
                                           count_unit, gathering, diags);
    const int64_t passed = summary->outcomes[OUTCOME_PASS];
    summary->yield = yield_of(summary->outcomes);
    summary->cycle.mean_ms = passed ? round(gathering->total_ms / (double)passed) : NAN;
    summary->cycle.median_ms = percentile(gathering, 0.5);
    summary->cycle.p95_ms = percentile(gathering, 0.95);
    for (size_t code = 0; code < COUNT_OF(summary->vcom); code++)
        if (summary->vcom[code].units)
            summary->vcom[summary->vcom_count++] = summary->vcom[code];
    free(gathering);
    return status == STATUS_OK ? ledger_supply(ledger, &summary->supply, diags) : status;
}
