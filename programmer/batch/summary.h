/* A job's figures, gathered from its ledger in constant memory. */
#ifndef PROGRAMMER_BATCH_SUMMARY_H
#define PROGRAMMER_BATCH_SUMMARY_H

#include "programmer/batch/ledger.h"

/* Each is NaN where no unit has passed. The median and the 95th percentile are good to 0.5%. */
struct cycle_times {
    double min_ms;
    double median_ms;
    double mean_ms;
    double p95_ms;
    double max_ms;
};

/* A unit counts once, as it stands now. So does each try of a panel that got no ID. */
struct summary {
    int64_t units;
    int64_t virtual_units;
    int64_t assumed_units; /* whose chip was not tested */
    int64_t outcomes[OUTCOME_COUNT];
    int64_t causes[CAUSE_COUNT];
    double yield;             /* from 0 to 1; NaN without a finished unit */
    struct cycle_times cycle; /* of units that passed */
    struct vcom_bin {
        double volts;
        int64_t units;
    } vcom[UINT8_MAX + 1]; /* by code, leaving out those that no unit has */
    size_t vcom_count;
    struct supply supply;
};

enum status summary_gather(struct ledger *ledger, struct summary *summary, struct diags *diags);
/* Passes, as a part of all that have ended. */
double yield_of(const int64_t outcomes[OUTCOME_COUNT]);

#endif
