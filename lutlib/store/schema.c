/* Telling our databases from others, and upgrading them. */
#include <inttypes.h>
#include <string.h>

#include "lutlib/base/embedded.h"
#include "lutlib/base/text.h"
#include "lutlib/store/chain.h"
#include "lutlib/store/database.h"
#include "lutlib/store/sql.h"

#define APPLICATION_ID 0x4C555443
#define RETRY_MS 10
#define FIRST_RELEASED_SCHEMA 2

/* The header of an SQLite file. */
#define HEADER_BYTES 100
#define HEADER_MAGIC "SQLite format 3"
#define HEADER_USER_VERSION 60
#define HEADER_APPLICATION_ID 68

/* The migration that leads from `version` to the next; NULL from the newest. */
static const struct embedded_file *migration_from(int64_t version)
{
    for (const struct embedded_file *file = embedded_schemas; file->name; file++)
        if (text_ends_fold(file->name, ".sql") && version-- == 0)
            return file;
    return NULL;
}

static enum status check_version(const struct database *database, int64_t version,
                                 struct diags *diags)
{
    if (version == 0 || migration_from(version - 1))
        return STATUS_OK;
    return diag_fail(diags, STATUS_USAGE, AT(database->path, 0),
                     "this store has schema %" PRId64 ", from a newer lutc" REMEDY
                     "upgrade lutc to use it",
                     version);
}

static uint32_t big_endian(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* Reads the header directly: any statement could replay another program's journal into its file.
 * It uses SQLite's descriptor, since closing one of our own would drop SQLite's locks. */
static enum status check_header(struct database *database, struct diags *diags)
{
    uint8_t header[HEADER_BYTES] = {0};
    sqlite3_file *file = NULL;
    sqlite3_int64 size = 0;
    sqlite3_file_control(database->handle, "main", SQLITE_FCNTL_FILE_POINTER, &file);
    if (file->pMethods->xFileSize(file, &size) == SQLITE_OK && size == 0)
        return STATUS_OK;
    if (file->pMethods->xRead(file, header, sizeof header, 0) != SQLITE_OK ||
        memcmp(header, HEADER_MAGIC, sizeof HEADER_MAGIC) != 0 ||
        big_endian(header + HEADER_APPLICATION_ID) != APPLICATION_ID)
        return diag_fail(diags, STATUS_USAGE, AT(database->path, 0),
                         "this file is not a lutc store" REMEDY "name another with --db");
    return check_version(database, big_endian(header + HEADER_USER_VERSION), diags);
}

/* A station of an older lutc would go on writing rows without links, and with unguarded
 * checkpoints. So an upgrade needs the file to itself; afterwards that lutc refuses to open it. */
static bool begin_alone(struct database *database)
{
    sqlite3_busy_timeout(database->handle, 0);
    const int code =
        sqlite3_exec(database->handle, "PRAGMA main.locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE",
                     NULL, NULL, NULL);
    if (code != SQLITE_BUSY)
        database_check(database, code);
    sqlite3_busy_timeout(database->handle, DATABASE_WAIT_MS);
    return code != SQLITE_BUSY;
}

static enum status migrate(struct database *database, bool *is_in_use, struct diags *diags)
{
    if (database->schema == 0)
        database_begin(database);
    else
        *is_in_use = !begin_alone(database);
    if (*is_in_use)
        return STATUS_USAGE;
    /* Another process may have done it while we waited. */
    const int found = (int)SQL_INTEGER(database, "PRAGMA user_version");
    enum status status = check_version(database, found, diags);
    database->schema = found;
    for (const struct embedded_file *file; (file = migration_from(database->schema));) {
        sql_script(database, file->text);
        sql_script(database,
                   arena_printf(&database->arena, "PRAGMA user_version = %d", ++database->schema));
    }
    for (enum chain_table table = 0; found < CHAIN_SCHEMA && table < CHAIN_TABLE_COUNT; table++)
        chain_add_after(database, table, 0);
    status = database_end(database, status, diags);
    /* The lock goes with the next read. */
    sql_script(database, "PRAGMA main.locking_mode = NORMAL; PRAGMA user_version");
    return status;
}

/* A reader changes nothing: the file may be read-only, or an older lutc may still need it. */
static void read_as_it_is(struct database *database)
{
    sql_script(database, "PRAGMA temp_store = MEMORY");
    if (database->schema < CHAIN_SCHEMA)
        sql_script(database,
                   "CREATE TEMP VIEW attempts AS SELECT *, 0 AS chip_assumed FROM main.attempts");
    sql_script(database, "PRAGMA query_only = ON");
}

/* With a write-ahead log, a long report holds up no station. It comes after the first migration,
 * so that the header always shows the file to be ours. SQLite does not wait for this lock. */
static void use_log(struct database *database)
{
    int code = SQLITE_BUSY;
    for (int waited_ms = 0; code == SQLITE_BUSY && waited_ms < DATABASE_WAIT_MS;
         waited_ms += RETRY_MS) {
        code = sqlite3_exec(database->handle, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
        if (code == SQLITE_BUSY)
            sqlite3_sleep(RETRY_MS);
    }
    database_check(database, code);
}

enum status schema_prepare(struct database *database, enum database_access access, bool *is_in_use,
                           struct diags *diags)
{
    enum status status = database->failure == SQLITE_OK ? check_header(database, diags) : STATUS_OK;
    if (status != STATUS_OK)
        return status;
    sql_script(database, "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON");
    database->schema = (int)SQL_INTEGER(database, "PRAGMA user_version");
    if (database->failure != SQLITE_OK)
        return STATUS_OK;
    if (check_version(database, database->schema, diags) != STATUS_OK) {
        /* The newer schema is still in the log, and must stay there. */
        sqlite3_db_config(database->handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
        return STATUS_USAGE;
    }
    if (database->schema == 0 && access != DATABASE_CREATE)
        return diag_fail(diags, STATUS_USAGE, AT(database->path, 0),
                         "the store is empty" REMEDY
                         "start it with 'lutc store add' or 'lutc batch new'");
    if (migration_from(database->schema) &&
        (access != DATABASE_READ || database->schema < FIRST_RELEASED_SCHEMA))
        status = migrate(database, is_in_use, diags);
    if (status == STATUS_OK)
        (access == DATABASE_READ ? read_as_it_is : use_log)(database);
    return status;
}
