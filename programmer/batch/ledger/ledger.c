/* Opening the ledger, which shares the store's file. */
#include <stdlib.h>

#include "programmer/batch/ledger/internal.h"

enum status ledger_open(const char *location, enum ledger_access access, struct ledger **ledger,
                        struct diags *diags)
{
    static const enum database_access accesses[] = {
        [LEDGER_READ] = DATABASE_READ,
        [LEDGER_WRITE] = DATABASE_WRITE,
        [LEDGER_CREATE] = DATABASE_CREATE,
    };
    struct database *database;
    *ledger = NULL;
    const enum status status = database_open(location, accesses[access], &database, diags);
    if (status != STATUS_OK)
        return status;
    *ledger = memory_new(1, sizeof **ledger);
    **ledger = (struct ledger){.database = database, .read_only = access == LEDGER_READ};
    if (access == LEDGER_READ)
        database_begin_reading(database);
    return STATUS_OK;
}

void ledger_close(struct ledger *ledger)
{
    if (ledger)
        database_close(ledger->database);
    free(ledger);
}

void ledger_begin_reading(struct ledger *ledger)
{
    if (!ledger->read_only)
        database_begin_reading(ledger->database);
}

enum status ledger_end_reading(struct ledger *ledger, enum status status, struct diags *diags)
{
    if (!ledger->read_only || ledger->database->failure != SQLITE_OK)
        return database_end(ledger->database, status, diags);
    return status == STATUS_OK ? database_status(ledger->database, diags) : status;
}

struct sql_value sql_id(const struct unit_id *id)
{
    return sql_blob(id->bytes, id->size);
}

struct unit_id sql_column_id(sqlite3_stmt *row, int column)
{
    const void *bytes = sqlite3_column_blob(row, column);
    return id_from_bytes(bytes, (size_t)sqlite3_column_bytes(row, column));
}
