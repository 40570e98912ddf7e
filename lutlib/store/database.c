#include "lutlib/store/database.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/store/schema.h"
#include "lutlib/store/sql.h"

#define CHECKPOINT_FRAMES 1000

const char *database_path(const char *given)
{
    const char *from_environment = getenv("LUTC_DB");
    if (given)
        return given;
    return from_environment && *from_environment ? from_environment : "lutc.db";
}

bool database_check(struct database *database, int code)
{
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE)
        return true;
    if (database->failure == SQLITE_OK) {
        const int cause = sqlite3_system_errno(database->handle);
        database->failure = code;
        buffer_puts(&database->problem, sqlite3_errmsg(database->handle));
        if ((code == SQLITE_IOERR || code == SQLITE_CANTOPEN) && cause)
            buffer_printf(&database->problem, " (%s)", strerror(cause));
    }
    return false;
}

void database_damaged(struct database *database, const char *format, ...)
{
    if (database->failure != SQLITE_OK)
        return;
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&database->problem, format, arguments);
    va_end(arguments);
    database->failure = SQLITE_CORRUPT;
}

static const char *remedy(int failure)
{
    switch (failure) {
    case SQLITE_FULL:
    case SQLITE_IOERR:
        return "free some space on its disk, and try again";
    case SQLITE_BUSY:
    case SQLITE_PROTOCOL:
        return "another program is holding it: close that, and try again";
    case SQLITE_CANTOPEN:
    case SQLITE_READONLY:
    case SQLITE_PERM:
        return "check that its folder exists, and that you may write to both";
    default:
        return "run 'lutc store verify', and restore a backup if it is damaged";
    }
}

enum status database_status(struct database *database, struct diags *diags)
{
    const int failure = database->failure;
    if (failure == SQLITE_OK)
        return STATUS_OK;
    const bool damaged = failure == SQLITE_CORRUPT || failure == SQLITE_NOTADB;
    const char *problem = buffer_text(&database->problem);
    if (damaged)
        diag_error(diags, AT(database->path, 0), "the store is damaged: %s; restore a backup",
                   problem);
    else
        diag_error(diags, AT(database->path, 0), "cannot use the store: %s; %s", problem,
                   remedy(failure));
    database->failure = SQLITE_OK;
    buffer_truncate(&database->problem, 0);
    return damaged ? STATUS_NO : STATUS_USAGE;
}

/* Does what SQLite's own hook does, and notes the length of the log. */
static int after_commit(void *context, sqlite3 *handle, const char *name, int frames)
{
    struct database *database = context;
    database->log_frames = frames;
    /* The commit stands even if this fails, as it does on a full disk. */
    if (frames >= CHECKPOINT_FRAMES)
        sqlite3_wal_checkpoint(handle, name);
    return SQLITE_OK;
}

/* SQLite cannot put its log in a read-only folder, and beside a read-only file it leaves one that
 * shuts later writers out. Without a log, the file is complete, and can be read as it stands. */
static bool is_archived(struct arena *arena, const char *path)
{
    char real[PATH_MAX];
    if (!realpath(path, real))
        return false;
    const char *folder = arena_copy(arena, real, (size_t)(file_base_name(real) - real));
    return (access(real, W_OK) != 0 || access(folder, W_OK) != 0) &&
           access(arena_printf(arena, "%s-wal", real), F_OK) != 0;
}

/* Always a URI, so that no name (":memory:", "file:x") means anything but a file. */
static void connect_to_file(struct database *database, enum database_access access)
{
    struct buffer uri = {0};
    buffer_puts(&uri, *database->path == '/' ? "file://" : "file:./");
    for (const char *at = database->path; *at; at++)
        buffer_printf(&uri, strchr("%?#", *at) ? "%%%02X" : "%c", *at);
    buffer_printf(&uri, "?immutable=%d",
                  access == DATABASE_READ && is_archived(&database->arena, database->path));
    /* A reader too needs to write, to recover from a crash and to tidy the log away. */
    const int flags = SQLITE_OPEN_URI | SQLITE_OPEN_READWRITE |
                      (access == DATABASE_CREATE ? SQLITE_OPEN_CREATE : 0);
    if (database_check(database, sqlite3_open_v2(uri.data, &database->handle, flags, NULL))) {
        sqlite3_busy_timeout(database->handle, DATABASE_WAIT_MS);
        sqlite3_wal_hook(database->handle, after_commit, database);
    }
    database->uri = arena_copy_text(&database->arena, uri.data);
    buffer_free(&uri);
}

static enum status check_path(const char *path, enum database_access wanted, struct diags *diags)
{
    struct stat info;
    if (!*path)
        return diag_fail(diags, STATUS_USAGE, NOWHERE, "--db is empty; name the store's file");
    const bool exists = stat(path, &info) == 0;
    if (exists && !S_ISREG(info.st_mode))
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "this is not a file; name the store's file with --db");
    if (!exists && errno == ENOENT && wanted != DATABASE_CREATE)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "there is no store here; name one with --db or LUTC_DB, or start one "
                         "with 'lutc store add' or 'lutc batch new'");
    if (exists && wanted != DATABASE_READ && access(path, W_OK) != 0)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "cannot write to the store: %s; make it writable, or name another with "
                         "--db",
                         strerror(errno));
    return STATUS_OK;
}

enum status database_open(const char *path, enum database_access access, struct database **database,
                          struct diags *diags)
{
    *database = NULL;
    path = database_path(path);
    enum status status = check_path(path, access, diags);
    if (status != STATUS_OK)
        return status;
    struct database *opened = memory_new(1, sizeof *opened);
    opened->path = arena_copy_text(&opened->arena, path);
    opened->log_descriptor = -1;
    connect_to_file(opened, access);
    status = database_status(opened, diags);
    if (status == STATUS_OK)
        status = schema_prepare(opened, access, diags);
    if (status == STATUS_OK)
        *database = opened;
    else
        database_close(opened);
    return status;
}

void database_close(struct database *database)
{
    if (!database)
        return;
    for (size_t i = 0; i < database->prepared_count; i++)
        sqlite3_finalize(database->prepared[i].statement);
    sqlite3_close(database->handle);
    if (database->log_descriptor >= 0)
        close(database->log_descriptor);
    buffer_free(&database->problem);
    arena_free(&database->arena);
    free(database);
}

void database_begin(struct database *database)
{
    sql_script(database, "BEGIN IMMEDIATE");
}

void database_begin_reading(struct database *database)
{
    sql_script(database, "BEGIN");
}

enum status database_end(struct database *database, enum status status, struct diags *diags)
{
    for (size_t i = 0; i < database->prepared_count; i++)
        sqlite3_reset(database->prepared[i].statement);
    if (status == STATUS_OK && !sqlite3_get_autocommit(database->handle))
        sql_script(database, "COMMIT");
    if (!sqlite3_get_autocommit(database->handle))
        sqlite3_exec(database->handle, "ROLLBACK", NULL, NULL, NULL);
    const enum status failure = database_status(database, diags);
    return failure != STATUS_OK ? failure : status;
}
