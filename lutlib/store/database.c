#include "lutlib/store/database.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/store/sql.h"

#define CHECKPOINT_FRAMES 1000
/* An upgrade waits some 3 s in all for other programs to close the file. */
#define UPGRADE_TRIES 40
#define UPGRADE_PAUSE_MS 150

static const char *database_path(const char *given)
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
        return "free some space on the disk, and try again";
    case SQLITE_BUSY:
    case SQLITE_PROTOCOL:
        return "close the other program that is using the store, and try again";
    case SQLITE_BUSY_SNAPSHOT:
        return "run the command again";
    case SQLITE_CANTOPEN:
    case SQLITE_READONLY:
    case SQLITE_PERM:
        return "check that the folder exists, and that you can write to the folder and the file";
    default:
        return "run 'lutc store verify', and restore a backup if the store is damaged";
    }
}

static struct timespec modified_time(const char *path)
{
    struct stat info = {0};
    stat(path, &info);
    return info.st_mtim;
}

/* A writer only appends to the log until it has copied the log into the file itself. */
static bool was_overtaken(const struct database *database)
{
    const struct timespec now = modified_time(database->path);
    return now.tv_sec != database->modified.tv_sec || now.tv_nsec != database->modified.tv_nsec;
}

enum status database_status(struct database *database, struct diags *diags)
{
    if (database->is_unlocked && was_overtaken(database)) {
        database->failure = SQLITE_BUSY_SNAPSHOT;
        buffer_truncate(&database->problem, 0);
        buffer_puts(&database->problem, "another program changed the store during this read");
    }
    const int failure = database->failure;
    if (failure == SQLITE_OK)
        return STATUS_OK;
    const bool damaged = failure == SQLITE_CORRUPT || failure == SQLITE_NOTADB;
    const char *problem = buffer_text(&database->problem);
    if (damaged)
        diag_error(diags, AT(database->path, 0),
                   "the store is damaged: %s" REMEDY "restore a backup", problem);
    else
        diag_error(diags, AT(database->path, 0), "cannot use the store: %s" REMEDY "%s", problem,
                   remedy(failure));
    database->failure = SQLITE_OK;
    buffer_truncate(&database->problem, 0);
    return damaged ? STATUS_NO : STATUS_USAGE;
}

/* In SQLite 3.7.0 to 3.51.2, commits are lost if one connection starts the log afresh while another
 * begins a checkpoint. So a second connection holds SQLite's write lock throughout. Where it cannot
 * have the lock at once, a later commit does the work. The checkpoint that SQLite runs when the
 * last connection closes has the whole file locked. */
static void checkpoint(struct database *database)
{
    if (!database->guard)
        sqlite3_open_v2(database->uri, &database->guard, SQLITE_OPEN_URI | SQLITE_OPEN_READWRITE,
                        NULL);
    if (sqlite3_exec(database->guard, "BEGIN IMMEDIATE", NULL, NULL, NULL) != SQLITE_OK)
        return;
    sqlite3_wal_checkpoint(database->handle, "main");
    sqlite3_exec(database->guard, "ROLLBACK", NULL, NULL, NULL);
}

/* Takes the place of SQLite's own hook, and notes the length of the log. */
static int after_commit(void *context, sqlite3 *handle, const char *name, int frames)
{
    (void)handle, (void)name;
    struct database *database = context;
    database->log_frames = frames;
    /* The commit stands even if this fails, as it does on a full disk. */
    if (frames >= CHECKPOINT_FRAMES)
        checkpoint(database);
    return SQLITE_OK;
}

static bool has_beside(const char *path, const char *ending)
{
    char real[PATH_MAX];
    struct buffer name = {0};
    BUFFER_JOIN(&name, realpath(path, real) ? real : path, ending);
    const bool exists = access(name.data, F_OK) == 0;
    buffer_free(&name);
    return exists;
}

/* SQLite cannot make its log and shared memory in a read-only folder, and beside a read-only file
 * it leaves ones that shut later writers out. */
static bool is_archived(const char *path)
{
    char real[PATH_MAX];
    if (!realpath(path, real) || (has_beside(path, "-wal") && has_beside(path, "-shm")))
        return false;
    const bool is_writable = access(real, W_OK) == 0;
    real[file_base_name(real) - real] = '\0';
    return !is_writable || access(real, W_OK) != 0;
}

/* Always a URI, so that no name (":memory:", "file:x") means anything but a file. */
static const char *make_uri(struct database *database)
{
    struct buffer uri = {0};
    buffer_puts(&uri, *database->path == '/' ? "file://" : "file:./");
    for (const char *at = database->path; *at; at++)
        buffer_printf(&uri, strchr("%?#", *at) ? "%%%02X" : "%c", *at);
    /* Without a log, the file is complete, and can be read as it stands. */
    buffer_puts(&uri, !database->is_unlocked               ? "?immutable=0"
                      : has_beside(database->path, "-wal") ? "?vfs=unix-none&mode=ro"
                                                           : "?immutable=1");
    const char *text = arena_copy_text(&database->arena, uri.data);
    buffer_free(&uri);
    return text;
}

static struct database *connect_to_file(const char *path, enum database_access access,
                                        bool is_unlocked)
{
    struct database *database = memory_new(1, sizeof *database);
    *database = (struct database){
        .is_unlocked = is_unlocked, .modified = modified_time(path), .log_descriptor = -1};
    database->path = arena_copy_text(&database->arena, path);
    database->uri = make_uri(database);
    /* A reader too needs to write, to recover from a crash and to tidy the log away. */
    const int flags = SQLITE_OPEN_URI | SQLITE_OPEN_READWRITE |
                      (access == DATABASE_CREATE ? SQLITE_OPEN_CREATE : 0);
    if (!database_check(database, sqlite3_open_v2(database->uri, &database->handle, flags, NULL)))
        return database;
    sqlite3_busy_timeout(database->handle, DATABASE_WAIT_MS);
    sqlite3_wal_hook(database->handle, after_commit, database);
    if (is_unlocked) {
        /* In this mode SQLite keeps its index of the log in our own memory. */
        sql_script(database, "PRAGMA locking_mode = EXCLUSIVE");
        sqlite3_db_config(database->handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
    }
    return database;
}

/* As on a full disk, where SQLite cannot make its shared memory. */
static bool may_read_unlocked(const struct database *database)
{
    const int failure = database->failure;
    return (failure == SQLITE_IOERR || failure == SQLITE_FULL || failure == SQLITE_CANTOPEN) &&
           !database->is_unlocked && !has_beside(database->path, "-journal");
}

static enum status check_path(const char *path, enum database_access wanted, struct diags *diags)
{
    struct stat info;
    if (!*path)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--db is empty" REMEDY "name the store's file");
    const bool exists = stat(path, &info) == 0;
    if (exists && !S_ISREG(info.st_mode))
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "this is not a file" REMEDY "name the store's file with --db");
    if (!exists && errno == ENOENT && wanted != DATABASE_CREATE)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "there is no store here" REMEDY
                         "name one with --db or LUTC_DB, or create one with 'lutc store add' or "
                         "'lutc batch new'");
    if (exists && wanted != DATABASE_READ && access(path, W_OK) != 0)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "cannot write to the store: %s" REMEDY
                         "make the file writable, or name another with --db",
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
    if (!on_demand_load(LIBRARY_SQLITE, diags) || !on_demand_load(LIBRARY_NETTLE, diags))
        return STATUS_USAGE;
    file_guard_protect(path);
    bool is_unlocked = access == DATABASE_READ && is_archived(path);
    for (int tries = 0; tries < UPGRADE_TRIES; tries++) {
        struct database *opened = connect_to_file(path, access, is_unlocked);
        bool is_in_use = false;
        status = schema_prepare(opened, access, &is_in_use, diags);
        is_unlocked = access == DATABASE_READ && may_read_unlocked(opened);
        if (is_in_use || is_unlocked) {
            database_close(opened);
            /* By chance, so that two programs that both want to upgrade do not keep meeting. */
            uint8_t chance = 0;
            sqlite3_randomness(sizeof chance, &chance);
            sqlite3_sleep(is_in_use ? chance * UPGRADE_PAUSE_MS / UINT8_MAX : 0);
            continue;
        }
        status = status == STATUS_OK ? database_status(opened, diags) : status;
        if (status == STATUS_OK)
            *database = opened;
        else
            database_close(opened);
        return status;
    }
    return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                     "this store is from an older lutc, and cannot be upgraded while another "
                     "program has it open" REMEDY
                     "stop every station and report that uses it, and try again");
}

void database_close(struct database *database)
{
    if (!database)
        return;
    for (size_t i = 0; i < database->prepared_count; i++)
        sqlite3_finalize(database->prepared[i].statement);
    sqlite3_close(database->guard);
    sqlite3_close(database->handle);
    if (database->log_descriptor >= 0)
        close(database->log_descriptor);
    buffer_free(&database->problem);
    arena_free(&database->arena);
    free(database);
}

void database_attach(struct database *database, const struct database *part)
{
    /* An attached file takes the connection's default mode; see connect_to_file(). */
    if (part->is_unlocked)
        sql_script(database, "PRAGMA locking_mode = EXCLUSIVE; PRAGMA main.locking_mode = NORMAL");
    SQL_INTEGER(database, "ATTACH ? || '&mode=ro' AS part", sql_text(part->uri));
}

void database_detach(struct database *database)
{
    sqlite3_exec(database->handle, "PRAGMA locking_mode = NORMAL; DETACH part", NULL, NULL, NULL);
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
