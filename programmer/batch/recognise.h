/* Which unit a panel is, by the ID that it holds.
 *
 * A burn that was cut short leaves some of its ID's bits, and those may be part of several IDs, or
 * all of another. A panel is taken for a unit only where it can be no other. */
#ifndef PROGRAMMER_BATCH_RECOGNISE_H
#define PROGRAMMER_BATCH_RECOGNISE_H

#include "programmer/batch/ledger.h"
#include "programmer/burn/burn.h"

struct sighting {
    const struct batch_job *job;
    const struct otp_contents *held; /* with an ID that is not blank */
    const char *barcode;             /* or NULL */
    bool is_virtual;
    bool is_split; /* see struct supply */
};

struct recognition {
    enum {
        RECOGNISED_NOT,
        RECOGNISED_PASSED,
        RECOGNISED_UNFINISHED,
    } verdict;
    enum cause cause;   /* where it is not */
    const char *reason; /* in the arena */
    bool is_doubtful;   /* it passed, but may be a half-burnt other unit */
    /* Of the unit, where it is recognised. */
    int64_t unit;
    int64_t latest_burn;
    struct unit_id id;
    int vcom_code;
};

enum status recognise(struct ledger *ledger, struct arena *arena, const struct sighting *sighting,
                      struct recognition *recognition, struct diags *diags);

#endif
