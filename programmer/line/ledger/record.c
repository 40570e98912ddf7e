/* What a station writes. */
#include <linux/magic.h>
#include <math.h>
#include <sys/vfs.h>

#include "lutlib/store/log_file.h"
#include "programmer/line/ledger/internal.h"

/* Kept free behind every commit, for the outcomes of all burns under way. Once the disk is full,
 * a station writes some 15 pages more before it stops. */
#define ROOM_PAGES 256
/* Asked for beforehand, so that it is nearly always this that fails, and no ID is spent. */
#define AMPLE_ROOM_PAGES 384

static bool is_on_a_share(const char *path)
{
    static const uint32_t network_types[] = {NFS_SUPER_MAGIC, SMB_SUPER_MAGIC, CIFS_SUPER_MAGIC,
                                             SMB2_SUPER_MAGIC};
    struct statfs info = {0};
    statfs(path, &info);
    for (size_t i = 0; i < COUNT_OF(network_types); i++)
        if ((uint32_t)info.f_type == network_types[i])
            return true;
    return false;
}

static void begin(struct ledger *ledger)
{
    database_begin(ledger->database);
    log_keep_room(ledger->database, AMPLE_ROOM_PAGES);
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
    if (is_on_a_share(database->path))
        return diag_fail(diags, STATUS_USAGE, AT(database->path, 0),
                         "this store is on a network share, where two PCs could take the same ID; "
                         "give each PC its own with 'lutc batch split'");
    begin(ledger);
    ledger->run =
        SQL_INSERT(database, "INSERT INTO runs VALUES (NULL, randomblob(16), ?, ?, ?, ?, ?)",
                   sql_integer(ledger->job), sql_text(station), sql_text(operator_name),
                   sql_integer(is_virtual), sql_text(LUTC_VERSION));
    const enum status status = database_end(database, STATUS_OK, diags);
    if (status != STATUS_OK)
        return status;
    log_hold_mark(database, ledger->run);
    return renew_room(ledger, diags);
}

static int64_t insert_attempt(struct ledger *ledger, const struct attempt *attempt, int64_t unit)
{
    const bool has_code = attempt->vcom_code != NO_VCOM_CODE;
    return SQL_INSERT(
        ledger->database, "INSERT INTO attempts VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        sql_integer(ledger->job), sql_integer(ledger->run), sql_integer(++ledger->sequence),
        sql_key(unit), sql_integer(attempt->time_ms), sql_text(attempt->adapter),
        sql_text(attempt->barcode), sql_real(attempt->temperature_c),
        has_code ? sql_integer(attempt->vcom_code) : sql_key(0), sql_real(attempt->vcom_v),
        sql_text(attempt->burn_sha256), sql_integer(attempt->with_waveform));
}

static bool claim_stands(struct ledger *ledger, const struct attempt *attempt,
                         const struct claim *claim)
{
    if (attempt->unit)
        return claim->latest_burn ==
               SQL_INTEGER(ledger->database,
                           "SELECT max(id) FROM attempts JOIN unfinished USING (unit) "
                           "WHERE unit = ? AND burn_sha256 IS NOT NULL",
                           sql_integer(attempt->unit));
    const struct supply supply = ledger_current_supply(ledger);
    return supply.left > 0 && supply.next_position == claim->position;
}

enum status ledger_begin_burn(struct ledger *ledger, struct attempt *attempt, struct claim *claim,
                              struct diags *diags)
{
    struct database *database = ledger->database;
    begin(ledger);
    claim->lost = !claim_stands(ledger, attempt, claim);
    if (claim->lost)
        return database_end(database, STATUS_OK, diags);
    int64_t unit = attempt->unit;
    if (!unit)
        unit =
            SQL_INSERT(database, "INSERT INTO units VALUES (NULL, ?, ?, ?, 0, ?, ?)",
                       sql_integer(ledger->job), sql_integer(claim->position), sql_id(&attempt->id),
                       sql_integer(ledger->run), sql_integer(ledger->sequence + 1));
    const int64_t number = insert_attempt(ledger, attempt, unit);
    const enum status status = database_end(database, STATUS_OK, diags);
    if (status != STATUS_OK)
        return status;
    attempt->unit = unit;
    attempt->number = number;
    return renew_room(ledger, diags);
}

enum status ledger_finish(struct ledger *ledger, struct attempt *attempt, struct diags *diags)
{
    const bool has_room = attempt->number != 0;
    if (has_room)
        database_begin(ledger->database);
    else
        begin(ledger);
    const int64_t number =
        has_room ? attempt->number : insert_attempt(ledger, attempt, attempt->unit);
    SQL_INSERT(ledger->database, "INSERT INTO outcomes VALUES (?, ?, ?, ?, ?, ?)",
               sql_integer(number), sql_text(outcome_wordings[attempt->outcome].key),
               sql_text(cause_wordings[attempt->cause].key), sql_text(attempt->reason),
               sql_integer(llround(attempt->cycle_ms)), sql_id(&attempt->id_read));
    const enum status status = database_end(ledger->database, STATUS_OK, diags);
    if (status == STATUS_OK)
        attempt->number = number;
    return status;
}
