/* The SQLite file that holds revisions and the production ledger: opening it, and transactions.
 *
 * The first failure sticks. Later statements then do nothing and give no rows, until
 * database_status() or database_end() reports it. So a transaction reads as its plain steps. */
#ifndef LUTLIB_STORE_DATABASE_H
#define LUTLIB_STORE_DATABASE_H

#include <time.h>

#include "lutlib/base/diag.h"
#include "lutlib/store/sqlite.h"

#define DATABASE_WAIT_MS 60000 /* for another writer */

enum database_access {
    DATABASE_READ,
    DATABASE_WRITE,
    DATABASE_CREATE, /* writes, and makes the file where there is none */
};

struct database {
    sqlite3 *handle;
    sqlite3 *guard; /* holds off all writers during a checkpoint; or NULL */
    const char *path;
    const char *uri;
    int schema;       /* a reader leaves an older one as it is */
    bool is_unlocked; /* read without SQLite's shared memory, so writers do not know of us */
    struct timespec modified; /* when it was opened so */
    struct arena arena;
    struct prepared {
        const char *sql;
        sqlite3_stmt *statement;
    } * prepared;
    size_t prepared_count;
    int failure;           /* an SQLite result code; SQLITE_OK while there is none */
    struct buffer problem; /* its description */
    int log_frames;        /* in the write-ahead log, after our last commit */
    int log_descriptor;    /* our own for that file, or -1 */
};

/* `path` NULL is $LUTC_DB, else lutc.db. A foreign or newer file is refused untouched. STATUS_NO
 * where the file is damaged; every other failure of a database is STATUS_USAGE. */
enum status database_open(const char *path, enum database_access access, struct database **database,
                          struct diags *diags);
/* NULL is harmless. */
void database_close(struct database *database);

/* Lets queries read another open database as `part`, until database_detach(). */
void database_attach(struct database *database, const struct database *part);
void database_detach(struct database *database);

/* Starts a transaction that writes, once no other process does. */
void database_begin(struct database *database);
/* Starts a transaction that sees one state of the file, and holds up no writer. */
void database_begin_reading(struct database *database);
/* Commits, to the disk, if `status` is STATUS_OK and nothing failed; else rolls back.
 * Ending twice is harmless. */
enum status database_end(struct database *database, enum status status, struct diags *diags);
/* Reports and clears a failure. */
enum status database_status(struct database *database, struct diags *diags);
/* Keeps SQLite's latest message as the failure, unless `code` is a success. Gives whether it is. */
bool database_check(struct database *database, int code);
/* Makes it a failure that stored data is not what it should be. */
PRINTF_LIKE(2) void database_damaged(struct database *database, const char *format, ...);

/* Tells our databases from others, and upgrades them by schemas/migrations/. For database_open():
 * the first thing to touch a file. A failure of the database is left for the
 * caller to report. `*is_in_use` means that it needs an upgrade, and another program has it open.
 */
enum status schema_prepare(struct database *database, enum database_access access, bool *is_in_use,
                           struct diags *diags);

#define MOUNT_TABLE "/proc/self/mountinfo"

/* The name of the file's file system where that is, or may be, shared; else NULL. SQLite's locks
 * hold within one kernel only. */
const char *mount_shared_type(const char *path, const char *mount_table);

#endif
