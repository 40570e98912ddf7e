#include "tests/store/disk.h"

#include <check.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

struct disk disk = {.free_bytes = DISK_ENDLESS};
static bool unsynced;

static bool is_fatal_step(void)
{
    return disk.kill_at_step > 0 && --disk.kill_at_step == 0;
}

static bool take_room(int descriptor, int64_t end)
{
    struct stat info = {0};
    fstat(descriptor, &info);
    const int64_t growth = end > info.st_size ? end - info.st_size : 0;
    if (growth > disk.free_bytes)
        return false;
    disk.free_bytes -= growth;
    return true;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the library's are reserved */
ssize_t pwrite64(int descriptor, const void *data, size_t size, off64_t offset)
{
    if (!take_room(descriptor, offset + (int64_t)size)) {
        errno = ENOSPC;
        return -1;
    }
    /* Single bytes only stretch the shared index, which is never synced. */
    unsynced = unsynced || size > 1;
    const bool fatal = is_fatal_step();
    const ssize_t written =
        syscall(SYS_pwrite64, descriptor, data, fatal ? size / 2 : size, offset);
    if (fatal)
        raise(SIGKILL);
    return written;
}

int posix_fallocate(int descriptor, off_t offset, off_t size)
{
    if (!take_room(descriptor, offset + size))
        return ENOSPC;
    return fallocate(descriptor, 0, offset, size) == 0 ? 0 : errno;
}

/* A killed process loses nothing that it wrote, so the tests need not wait for the disk. */
int fdatasync(int descriptor)
{
    (void)descriptor;
    if (is_fatal_step())
        raise(SIGKILL);
    unsynced = false;
    return 0;
}

int fsync(int descriptor)
{
    return fdatasync(descriptor);
}

static void rename_step(void)
{
    if (++disk.renames == disk.kill_at_rename && disk.in_place_of_kill)
        disk.in_place_of_kill();
    if (disk.renames == disk.kill_at_rename || is_fatal_step())
        raise(SIGKILL);
    if (disk.renames == disk.full_at_rename)
        disk.free_bytes = 0;
}

int rename(const char *from, const char *to)
{
    disk.burnt_unsynced = disk.burnt_unsynced || unsynced;
    rename_step();
    const int result = renameat(AT_FDCWD, from, AT_FDCWD, to);
    rename_step();
    return result;
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

bool disk_killed(int child)
{
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_msg(status == 0 || (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL),
                  "a child ended with status 0x%x", status);
    return status != 0;
}
