/* A station: one socket of the line, and what it does with each panel. */
#ifndef PROGRAMMER_BATCH_STATION_H
#define PROGRAMMER_BATCH_STATION_H

#include "programmer/batch/ledger.h"
#include "programmer/burn/burn.h"
#include "programmer/bus/bus.h"

/* Set the members above the gap. */
struct station {
    struct ledger *ledger; /* with the job selected */
    const struct batch_job *job;
    struct bus *bus;
    const char *name;
    const char *operator_name;
    const char *confirmed_date; /* YYYY-MM-DD, on which the clock is taken as right; or NULL */

    int64_t counts[OUTCOME_COUNT];
    int64_t failures_in_a_row;
    enum status worst_in_a_row; /* as an exit code */
    enum loading loading;       /* as the latest burn found it */
    bool has_warned;            /* of a burn plan, through station_process() */
};

/* STATUS_NO where the time is well before the job was made, or before its latest attempt. */
enum status station_check_clock(const struct station *station, int64_t now_ms, struct diags *diags);
/* Its name, the confirmed date and the clock. It needs no bus. */
enum status station_check(const struct station *station, struct diags *diags);
/* The stop rule: the exit code of the failures that have stopped the line, or STATUS_OK. A stopped
 * station takes no further panel. */
enum status station_check_running(const struct station *station, struct diags *diags);
/* Checks it, and enters it in the ledger. */
enum status station_start(struct station *station, struct diags *diags);

/* Takes the panel in the socket from pre-flight to the ledger. A failed panel is STATUS_OK too:
 * any other status, like a cancelled bus, means that the line must stop. `attempt` has a number
 * if it was recorded, and its text is in the arena. `barcode` may be NULL. */
enum status station_process(struct station *station, struct arena *arena, const char *barcode,
                            struct attempt *attempt, struct diags *diags);

/* Polls until the socket has been full, or empty, for a while; or until the bus is cancelled. */
enum status station_await(struct station *station, bool present, struct diags *diags);

#endif
