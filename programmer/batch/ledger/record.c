/* What a station writes. */
#include <math.h>

#include "lutlib/store/database.h"
#include "lutlib/store/log_file.h"
#include "programmer/batch/ledger/internal.h"

/* Kept free behind every commit, for the outcomes of all burns under way. Once the disk is full,
 * a station writes some 20 pages more before it stops. */
#define ROOM_PAGES 320
/* Asked for beforehand, so that it is nearly always this that fails, and no ID is spent. */
#define AMPLE_ROOM_PAGES 448
/* A station looks for this many of its newest attempts, and for as many older ones in turn. */
#define RECHECKED_ATTEMPTS 500

/* Whether the run's attempts up to `last` are there, each with its unit and its outcome. */
static bool has_attempts(struct ledger *ledger, int64_t last)
{
    const int64_t count = last < RECHECKED_ATTEMPTS ? last : RECHECKED_ATTEMPTS;
    return count ==
           SQL_INTEGER(ledger->database,
                       "SELECT count(*) FROM runs AS r CROSS JOIN attempts AS a ON a.run = r.id "
                       "WHERE r.id = ? AND sequence > ? AND sequence <= ? "
                       "AND (a.id = ? OR EXISTS (SELECT 1 FROM outcomes WHERE attempt = a.id)) "
                       "AND (unit IS NULL OR EXISTS (SELECT 1 FROM units WHERE id = a.unit))",
                       sql_integer(ledger->run), sql_integer(last - count), sql_integer(last),
                       sql_integer(ledger->burning));
}

/* The link shows a file that went back to an earlier state, whoever has written to it since. */
static bool has_all_written(struct ledger *ledger)
{
    const int64_t older_blocks = (ledger->sequence - 1) / RECHECKED_ATTEMPTS;
    /* What the file holds counts, not what SQLite remembers of it. */
    sqlite3_db_release_memory(ledger->database->handle);
    return log_is_in_place(ledger->database) && chain_has(ledger->database, &ledger->written) &&
           has_attempts(ledger, ledger->sequence) &&
           (older_blocks == 0 ||
            has_attempts(ledger, (ledger->sequence % older_blocks + 1) * RECHECKED_ATTEMPTS));
}

/* The ID of a unit that is gone would be given again. A job made after the loss is safe. */
static bool has_lost_units(struct ledger *ledger)
{
    return SQL_INTEGER(ledger->database,
                       "SELECT 1 FROM links WHERE table_name = 'units' AND id > (SELECT id FROM "
                       "links WHERE table_name = 'jobs' AND row_key = ?) "
                       "AND NOT EXISTS (SELECT 1 FROM units AS u WHERE u.id = row_key)",
                       sql_integer(ledger->job));
}

/* Where it fails, the transaction has ended. */
static enum status begin(struct ledger *ledger, bool needs_room, struct diags *diags)
{
    struct database *database = ledger->database;
    database_begin(database);
    if (needs_room)
        log_keep_room(database, AMPLE_ROOM_PAGES);
    if (has_all_written(ledger) && database->failure == SQLITE_OK)
        return STATUS_OK;
    if (database->failure == SQLITE_OK)
        diag_error(diags, AT(database->path, 0),
                   "records that this station wrote are gone from the store, so an ID could be "
                   "given twice" REMEDY "stop every station, set aside this shift's panels, and "
                   "continue only with a new job that has other IDs");
    return database_end(database, STATUS_USAGE, diags);
}

static enum status commit(struct ledger *ledger, struct diags *diags)
{
    const struct link head = chain_head(ledger->database);
    const enum status status = database_end(ledger->database, STATUS_OK, diags);
    if (status == STATUS_OK)
        ledger->written = head;
    return status;
}

/* Only a commit tells how long the log is by now, with other stations writing too. */
static enum status renew_room(struct ledger *ledger, struct diags *diags)
{
    database_begin(ledger->database);
    log_keep_room(ledger->database, ROOM_PAGES);
    return database_end(ledger->database, STATUS_OK, diags);
}

enum status ledger_start_run(struct ledger *ledger, const char *station, const char *operator_name,
                             bool is_virtual, struct diags *diags)
{
    struct database *database = ledger->database;
    const char *share = mount_shared_type(database->path, MOUNT_TABLE);
    if (share)
        return diag_fail(
            diags, STATUS_USAGE, AT(database->path, 0),
            "this store is on a file system (%s) that may be a network share, where two PCs could "
            "take the same ID" REMEDY
            "keep it on a local disk, and give each PC its own with 'lutc batch split'",
            share);
    enum status status = STATUS_OK;
    ledger_begin_reading(ledger);
    if (has_lost_units(ledger))
        status = diag_fail(
            diags, STATUS_USAGE, AT(database->path, 0),
            "units are gone from the ledger, so an ID could be given twice" REMEDY
            "run 'lutc store verify', and continue only with a new job that has other IDs");
    status = ledger_end_reading(ledger, status, diags);
    if (status == STATUS_OK)
        status = begin(ledger, true, diags);
    if (status != STATUS_OK)
        return status;
    ledger->run =
        SQL_INSERT(database, "INSERT INTO runs VALUES (NULL, randomblob(16), ?, ?, ?, ?, ?)",
                   sql_integer(ledger->job), sql_text(station), sql_text(operator_name),
                   sql_integer(is_virtual), sql_text(LUTC_VERSION));
    chain_add(database, CHAIN_RUNS, ledger->run, 0);
    status = commit(ledger, diags);
    if (status != STATUS_OK)
        return status;
    log_hold_mark(database, ledger->run);
    return renew_room(ledger, diags);
}

static int64_t insert_attempt(struct ledger *ledger, const struct attempt *attempt, int64_t unit)
{
    const bool has_code = attempt->vcom_code != NO_VCOM_CODE;
    const int64_t number = SQL_INSERT(
        ledger->database,
        "INSERT INTO attempts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        sql_integer(ledger->job), sql_integer(ledger->run), sql_integer(ledger->sequence + 1),
        sql_key(unit), sql_integer(attempt->time_ms), sql_text(attempt->adapter),
        sql_text(attempt->barcode), sql_real(attempt->temperature_c),
        has_code ? sql_integer(attempt->vcom_code) : sql_key(0), sql_real(attempt->vcom_v),
        sql_text(attempt->burn_sha256), sql_integer(attempt->with_waveform),
        sql_integer(attempt->chip_assumed));
    chain_add(ledger->database, CHAIN_ATTEMPTS, number, 0);
    return number;
}

static bool claim_stands(struct ledger *ledger, const struct attempt *attempt,
                         const struct id_claim *claim)
{
    if (ledger_current_rival(ledger, attempt).id.size)
        return false;
    if (attempt->unit)
        return claim->latest_burn ==
               SQL_INTEGER(ledger->database,
                           "SELECT max(id) FROM attempts JOIN unfinished USING (unit) "
                           "WHERE unit = ? AND burn_sha256 IS NOT NULL",
                           sql_integer(attempt->unit));
    const struct supply supply = ledger_current_supply(ledger);
    return supply.left > 0 && supply.next_position == claim->position;
}

enum status ledger_begin_burn(struct ledger *ledger, struct attempt *attempt,
                              struct id_claim *claim, struct diags *diags)
{
    struct database *database = ledger->database;
    enum status status = begin(ledger, true, diags);
    if (status != STATUS_OK)
        return status;
    claim->lost = !claim_stands(ledger, attempt, claim);
    if (claim->lost)
        return database_end(database, STATUS_OK, diags);
    int64_t unit = attempt->unit;
    if (!unit) {
        unit =
            SQL_INSERT(database, "INSERT INTO units VALUES (NULL, ?, ?, ?, 0, ?, ?)",
                       sql_integer(ledger->job), sql_integer(claim->position), sql_id(&attempt->id),
                       sql_integer(ledger->run), sql_integer(ledger->sequence + 1));
        chain_add(database, CHAIN_UNITS, unit, 0);
    }
    const int64_t number = insert_attempt(ledger, attempt, unit);
    status = commit(ledger, diags);
    if (status != STATUS_OK)
        return status;
    ledger->sequence++;
    attempt->unit = unit;
    attempt->number = ledger->burning = number;
    return renew_room(ledger, diags);
}

enum status ledger_finish(struct ledger *ledger, struct attempt *attempt, struct diags *diags)
{
    const bool is_new = attempt->number == 0;
    enum status status = begin(ledger, is_new, diags);
    if (status != STATUS_OK)
        return status;
    const int64_t number =
        is_new ? insert_attempt(ledger, attempt, attempt->unit) : attempt->number;
    SQL_INSERT(ledger->database, "INSERT INTO outcomes VALUES (?, ?, ?, ?, ?, ?)",
               sql_integer(number), sql_text(outcome_wordings[attempt->outcome].key),
               sql_text(cause_wordings[attempt->cause].key), sql_text(attempt->reason),
               sql_integer(llround(attempt->cycle_ms)), sql_id(&attempt->id_read));
    chain_add(ledger->database, CHAIN_OUTCOMES, number, 0);
    status = commit(ledger, diags);
    if (status != STATUS_OK)
        return status;
    ledger->sequence += is_new;
    ledger->burning = 0;
    attempt->number = number;
    return STATUS_OK;
}
