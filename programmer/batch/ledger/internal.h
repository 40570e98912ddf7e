/* What the files of the SQLite ledger share. */
#ifndef PROGRAMMER_BATCH_LEDGER_INTERNAL_H
#define PROGRAMMER_BATCH_LEDGER_INTERNAL_H

#include "lutlib/store/chain.h"
#include "lutlib/store/sql.h"
#include "programmer/batch/ledger.h"

struct ledger {
    struct database *database;
    bool read_only;
    int64_t job;
    int64_t run;
    int64_t sequence;    /* of the run's latest attempt */
    int64_t burning;     /* the attempt that awaits its outcome, or 0 */
    struct link written; /* the chain's head after the run's latest commit */
};

/* For a call that only reads. A read-only ledger stays in the transaction that it opened with. */
void ledger_begin_reading(struct ledger *ledger);
enum status ledger_end_reading(struct ledger *ledger, enum status status, struct diags *diags);

/* STATUS_NO where the job's waveform is for other colours than its panel, which release 1.0
 * allowed. A part holds no revisions, so there it cannot tell. */
enum status ledger_check_colors(struct ledger *ledger, const struct batch_job *job,
                                struct diags *diags);

/* Inside a transaction. */
struct supply ledger_current_supply(struct ledger *ledger);
struct rival ledger_current_rival(struct ledger *ledger, const struct attempt *attempt);

struct sql_value sql_id(const struct unit_id *id);
struct unit_id sql_column_id(sqlite3_stmt *row, int column);

#endif
