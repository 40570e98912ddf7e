/* Paths are kept, and not inode numbers, which pass to other files once an editor saves anew. */
#include "lutlib/base/file_guard.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

#define SQLITE_MAGIC "SQLite format 3"
#define RECENT_PATHS 8
#define HEAD_BYTES 32768 /* more than any virtual panel */

struct paths {
    const char **at;
    size_t count;
};

static _Thread_local struct guard {
    bool started;
    struct arena arena;
    struct paths protected;
    struct paths announced;
} guard;

void file_guard_start(void)
{
    guard.started = true;
}

void file_guard_stop(void)
{
    arena_free(&guard.arena);
    guard = (struct guard){0};
}

static bool is_in_same_folder(const char *a, const char *b)
{
    char folders[2][PATH_MAX];
    snprintf(folders[0], PATH_MAX, "%.*s.", (int)(file_base_name(a) - a), a);
    snprintf(folders[1], PATH_MAX, "%.*s.", (int)(file_base_name(b) - b), b);
    return file_is_same(folders[0], folders[1]);
}

/* The second test is for a file that does not exist yet. */
static bool is_same(const char *a, const char *b)
{
    return file_is_same(a, b) ||
           (text_equal(file_base_name(a), file_base_name(b)) && is_in_same_folder(a, b));
}

static bool paths_hold(const struct paths *paths, const char *path)
{
    for (size_t i = 0; i < paths->count; i++)
        if (is_same(paths->at[i], path))
            return true;
    return false;
}

static void paths_add(struct paths *paths, const char *path)
{
    /* So that --watch, which reads the same few files again and again, does not grow the list. */
    for (size_t i = paths->count; i-- > 0 && paths->count - i <= RECENT_PATHS;)
        if (text_equal(paths->at[i], path))
            return;
    if (guard.started)
        *ARENA_PUSH(&guard.arena, paths->at, paths->count) = arena_copy_text(&guard.arena, path);
}

static void paths_remove(struct paths *paths, const char *path)
{
    for (size_t i = paths->count; i-- > 0;)
        if (is_same(paths->at[i], path))
            paths->at[i] = paths->at[--paths->count];
}

void file_guard_protect(const char *path)
{
    paths_add(&guard.protected, text_equal(path, "-") ? "/dev/stdin" : path);
}

void file_guard_release(const char *path)
{
    paths_remove(&guard.protected, path);
}

static bool is_a_stream_or_folder(const char *path)
{
    struct stat info;
    return text_equal(path, "-") || (stat(path, &info) == 0 && !S_ISREG(info.st_mode));
}

enum contents {
    CONTENTS_OTHER,
    CONTENTS_STORE,
    CONTENTS_PANEL,
};

static enum contents contents_of(const char *path)
{
    static const char panel_mark[] = "\"" VIRTUAL_PANEL_KIND "\"";
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return CONTENTS_OTHER;
    char head[HEAD_BYTES];
    const ssize_t got = pread(descriptor, head, sizeof head, 0);
    close(descriptor);
    if (got >= (ssize_t)sizeof SQLITE_MAGIC && memcmp(head, SQLITE_MAGIC, sizeof SQLITE_MAGIC) == 0)
        return CONTENTS_STORE;
    /* Leaving out the zeros makes a panel that was saved as UTF-16 look like ASCII. */
    size_t size = 0;
    for (ssize_t i = 0; i < got; i++)
        if (head[i])
            head[size++] = head[i];
    return memmem(head, size, panel_mark, strlen(panel_mark)) ? CONTENTS_PANEL : CONTENTS_OTHER;
}

/* Such a file holds part of the store. If there is none yet, SQLite would take ours for its own. */
static bool is_beside_a_store(const char *path)
{
    static const char *const endings[] = {"-journal", "-wal", "-shm"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        char store[PATH_MAX];
        if (!text_ends_fold(path, endings[i]))
            continue;
        snprintf(store, sizeof store, "%.*s", (int)(strlen(path) - strlen(endings[i])), path);
        return paths_hold(&guard.protected, store) || contents_of(store) == CONTENTS_STORE;
    }
    return false;
}

/* A file in use is not opened here: closing it would drop the locks that SQLite has on it. */
static const char *objection(const char *path)
{
    char resolved[PATH_MAX];
    struct stat info;
    if (is_a_stream_or_folder(path))
        return NULL;
    if (paths_hold(&guard.protected, path))
        return "a file that this command reads or uses";
    const bool is_link = lstat(path, &info) == 0 && S_ISLNK(info.st_mode);
    if (is_beside_a_store(is_link && realpath(path, resolved) ? resolved : path))
        return "part of a store";
    const enum contents contents = contents_of(path);
    return contents == CONTENTS_STORE   ? "a store or another SQLite database"
           : contents == CONTENTS_PANEL ? "a virtual panel"
                                        : NULL;
}

static enum status refuse(const char *path, const char *victim, struct diags *diags)
{
    if (!victim)
        return STATUS_OK;
    return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                     "the output would replace %s" REMEDY "choose another name for the output",
                     victim);
}

enum status file_guard_announce(const char *path, struct diags *diags)
{
    if (is_a_stream_or_folder(path))
        return STATUS_OK;
    if (paths_hold(&guard.announced, path))
        return refuse(path, "another output of this command", diags);
    paths_add(&guard.announced, path);
    return refuse(path, objection(path), diags);
}

enum status file_guard_check(const char *path, struct diags *diags)
{
    /* All inputs are read by the time of the first write, so one look at the others is enough. */
    const struct paths announced = guard.announced;
    guard.announced = (struct paths){0};
    enum status status = refuse(path, objection(path), diags);
    for (size_t i = 0; i < announced.count && status == STATUS_OK; i++)
        status = refuse(announced.at[i], objection(announced.at[i]), diags);
    return status;
}
