/* The log lasts as long as any connection does. SQLite keeps no lock on it, which closing our own
 * descriptor would drop, and ignores zeros past its end. */
#include "lutlib/store/log_file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>

#include "lutlib/store/sql.h"

#define LOG_HEADER_BYTES 32
#define FRAME_HEADER_BYTES 24

static const char *log_path(const struct database *database)
{
    return sqlite3_filename_wal(sqlite3_db_filename(database->handle, "main"));
}

static bool open_log(struct database *database)
{
    if (database->log_descriptor < 0)
        database->log_descriptor = open(log_path(database), O_RDWR | O_CLOEXEC);
    return database->log_descriptor >= 0;
}

static void fail(struct database *database, int code, const char *problem, int cause)
{
    database->failure = code;
    buffer_printf(&database->problem, "%s (%s)", problem, strerror(cause));
}

/* A commit only appends to the log, so room there is all that it needs. Where the file system
 * cannot allocate, as on exFAT, posix_fallocate() writes zeros: hence no other writer meanwhile. */
void log_keep_room(struct database *database, unsigned pages)
{
    const int64_t frame_bytes = SQL_INTEGER(database, "PRAGMA page_size") + FRAME_HEADER_BYTES;
    if (database->failure != SQLITE_OK)
        return;
    const off_t size = LOG_HEADER_BYTES + frame_bytes * (database->log_frames + (int64_t)pages);
    int cause = open_log(database) ? EINTR : errno;
    while (cause == EINTR)
        cause = posix_fallocate(database->log_descriptor, 0, size);
    if (cause)
        fail(database, SQLITE_FULL, "the disk is too full to record another unit", cause);
}

bool log_is_in_place(struct database *database)
{
    struct stat ours;
    struct stat named;
    int has_moved = 0;
    sqlite3_file_control(database->handle, "main", SQLITE_FCNTL_HAS_MOVED, &has_moved);
    return !has_moved && fstat(database->log_descriptor, &ours) == 0 &&
           stat(log_path(database), &named) == 0 && ours.st_ino == named.st_ino;
}

static struct flock mark_lock(int64_t mark)
{
    return (struct flock){.l_type = F_WRLCK, .l_whence = SEEK_SET, .l_start = mark, .l_len = 1};
}

void log_hold_mark(struct database *database, int64_t mark)
{
    struct flock lock = mark_lock(mark);
    if (database->failure == SQLITE_OK &&
        (!open_log(database) || fcntl(database->log_descriptor, F_OFD_SETLK, &lock) != 0))
        fail(database, SQLITE_PERM, "the store's log cannot be locked", errno);
}

bool log_mark_is_held(struct database *database, int64_t mark)
{
    struct flock lock = mark_lock(mark);
    return open_log(database) && fcntl(database->log_descriptor, F_OFD_GETLK, &lock) == 0 &&
           lock.l_type != F_UNLCK;
}
