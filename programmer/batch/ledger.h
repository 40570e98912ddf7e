/* The ledger: jobs, and every attempt on every panel. Rows are only ever added.
 *
 * This is all that the line knows of storage; ledger/ does it with SQLite. Each call is one
 * transaction, and what it writes is on the disk when it returns. */
#ifndef PROGRAMMER_BATCH_LEDGER_H
#define PROGRAMMER_BATCH_LEDGER_H

#include "programmer/batch/attempt.h"
#include "programmer/batch/batch_job.h"

struct ledger;

enum ledger_access {
    LEDGER_READ,
    LEDGER_WRITE,
    LEDGER_CREATE,
};

/* `location` NULL is the default store. */
enum status ledger_open(const char *location, enum ledger_access access, struct ledger **ledger,
                        struct diags *diags);
/* NULL is harmless. */
void ledger_close(struct ledger *ledger);

/* Jobs */

/* STATUS_NO where another job has its name, or may have one of its IDs. */
enum status ledger_check_job(struct ledger *ledger, const struct batch_job *job,
                             struct diags *diags);
/* Checks it so, and adds it. */
enum status ledger_add_job(struct ledger *ledger, const struct batch_job *job, const char *author,
                           struct diags *diags);
/* Loads a job into a zeroed struct. All calls below concern it, but for ledger_merge().
 * Unless the ledger is only read, STATUS_NO for a job that may no longer be burnt. */
enum status ledger_select_job(struct ledger *ledger, const char *name, struct batch_job *job,
                              struct diags *diags);

struct supply {
    int64_t left; /* IDs that this ledger may still give */
    int64_t next_position;
    struct unit_id next_listed; /* for a job with a list */
    int64_t handed_over;
    bool is_split;       /* other ledgers give IDs of this job too */
    bool has_unfinished; /* some unit has an ID and has not passed */
};

enum status ledger_supply(struct ledger *ledger, struct supply *supply, struct diags *diags);
/* When the job's latest attempt began, or when the job was made if that is later. */
enum status ledger_latest_time(struct ledger *ledger, int64_t *time_ms, struct diags *diags);

/* A station's work. A call that writes fails if the ledger has lost what this run wrote before. */

/* From here until it is closed or its process dies, this ledger's open attempt is BURNING. */
enum status ledger_start_run(struct ledger *ledger, const char *station, const char *operator_name,
                             bool is_virtual, struct diags *diags);

/* Another unit, of any job, that has passed or is burning with a barcode of this panel. */
struct rival {
    struct unit_id id; /* none where there is no such unit */
    bool has_passed;
};

enum status ledger_find_rival(struct ledger *ledger, const struct attempt *attempt,
                              struct rival *rival, struct diags *diags);

struct id_claim {
    int64_t position;    /* for a new unit: the supply's next */
    int64_t latest_burn; /* for attempt->unit: the number of the attempt that is taken up */
    bool lost;           /* another station took the ID or the barcode; nothing is recorded */
};

/* Commits an attempt before its burn, with room on the disk for its outcome. It sets the number,
 * and may do so and still fail for want of room: then burn nothing, and give the outcome. */
enum status ledger_begin_burn(struct ledger *ledger, struct attempt *attempt,
                              struct id_claim *claim, struct diags *diags);
/* Records the outcome, and the attempt too if it has no number yet. */
enum status ledger_finish(struct ledger *ledger, struct attempt *attempt, struct diags *diags);

/* Reading */

struct ledger_query {
    enum {
        SELECT_UNITS,      /* of the job: the attempt that decides each, and panels without an ID */
        SELECT_ATTEMPTS,   /* of the job */
        SELECT_HISTORY,    /* of any job: every attempt of the unit with the ID or the barcode */
        SELECT_CANDIDATES, /* of any job: what decides the unit with the ID, and each unfinished */
    } what;
    struct unit_id id;
    const char *barcode;
};

/* The attempt lasts until the visitor returns. False stops the reading. */
typedef bool attempt_visitor(void *context, const struct attempt *attempt);

/* Oldest first, in constant memory. A ledger opened to read shows one moment in all its calls. */
enum status ledger_read(struct ledger *ledger, const struct ledger_query *selection,
                        attempt_visitor *visit, void *context, struct diags *diags);

/* Several PCs */

struct share {
    const char *location; /* of the new ledger */
    int64_t first_position;
    int64_t last_position;
};

/* Makes a ledger for each share, with `count` IDs, or for 0 an equal part of all that are left.
 * After a crash, the same call finishes what that one began. */
enum status ledger_split(struct ledger *ledger, struct share *shares, size_t share_count,
                         int64_t count, const char *author, struct diags *diags);

struct merged {
    int64_t units;
    int64_t attempts;
    int64_t outcomes;
    int64_t duplicates;
    int64_t shared_barcodes; /* each on several units that passed */
};

/* Adds what this ledger lacks of another. Duplicate IDs and barcodes are kept, and are each an
 * error, on every merge; STATUS_NO without any means that nothing was merged. */
enum status ledger_merge(struct ledger *ledger, const char *location, struct merged *merged,
                         struct diags *diags);

#endif
