/* Replacing files: each is written beside its target, and renamed once it is whole. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/text.h"

static enum status fail(const char *path, struct diags *diags)
{
    return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                     "cannot write the file: %s" REMEDY
                     "check the folder, the permissions and the free space",
                     strerror(errno));
}

static bool write_and_close(int descriptor, const struct file_contents *file)
{
    bool good = true;
    for (size_t done = 0; good && done < file->size;) {
        const ssize_t put = write(descriptor, (const char *)file->data + done, file->size - done);
        good = put >= 0 || errno == EINTR;
        done += put > 0 ? (size_t)put : 0;
    }
    const int cause = errno;
    const bool closed = close(descriptor) == 0;
    if (!good)
        errno = cause;
    return good && closed;
}

static int create_beside(struct arena *arena, struct staged_file *staged, size_t index)
{
    const int folder_length = (int)(file_base_name(staged->target) - staged->target);
    for (unsigned attempt = 0;; attempt++) {
        const char *name = arena_printf(arena, "%.*s.lutc-%ld-%zu-%u", folder_length,
                                        staged->target, (long)getpid(), index, attempt);
        const int descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0)
            staged->temporary = name;
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
}

/* Gives a descriptor to write to, or -1. `index` tells the files of one call apart. */
static int open_staged(struct arena *arena, const char *path, size_t index,
                       struct staged_file *staged)
{
    struct stat info;
    char resolved[PATH_MAX];
    *staged = (struct staged_file){.path = path, .target = path};
    bool exists = lstat(path, &info) == 0;
    if (exists && S_ISLNK(info.st_mode)) {
        exists = stat(path, &info) == 0;
        if (exists && S_ISREG(info.st_mode) && realpath(path, resolved))
            staged->target = arena_copy_text(arena, resolved);
    }
    if (exists && !S_ISREG(info.st_mode))
        return open(path, O_WRONLY | O_CLOEXEC);
    const int descriptor = create_beside(arena, staged, index);
    if (descriptor >= 0 && exists)
        fchmod(descriptor, info.st_mode & 0777); /* some file systems have no permissions */
    return descriptor;
}

/* Puts the file in its place if all has gone well so far, and else removes it. */
static enum status settle(const struct staged_file *staged, enum status status, struct diags *diags)
{
    if (staged->temporary && status == STATUS_OK && rename(staged->temporary, staged->target) != 0)
        status = fail(staged->path, diags);
    if (staged->temporary && status != STATUS_OK)
        unlink(staged->temporary);
    return status;
}

static enum status replace_all(const struct file_contents *files, size_t count, struct diags *diags)
{
    struct arena arena = {0};
    struct staged_file *staged = arena_new(&arena, count, sizeof *staged);
    enum status status = STATUS_OK;
    for (size_t i = 0; i < count && status == STATUS_OK; i++) {
        const int descriptor = open_staged(&arena, files[i].path, i, &staged[i]);
        if (descriptor < 0 || !write_and_close(descriptor, &files[i]))
            status = fail(files[i].path, diags);
    }
    for (size_t i = 0; i < count; i++)
        status = settle(&staged[i], status, diags);
    arena_free(&arena);
    return status;
}

enum status file_replace_all(const struct file_contents *files, size_t count, struct diags *diags)
{
    for (size_t i = 0; i < count; i++)
        if (file_guard_check(files[i].path, diags) != STATUS_OK)
            return STATUS_USAGE;
    return replace_all(files, count, diags);
}

enum status file_replace_own(const struct file_contents *file, struct diags *diags)
{
    return replace_all(file, 1, diags);
}

enum status file_open_log(const char *path, int *descriptor, struct diags *diags)
{
    if (file_guard_check(path, diags) != STATUS_OK)
        return STATUS_USAGE;
    if (text_equal(path, "-")) {
        *descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    } else {
        *descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
        file_guard_protect(path);
    }
    return *descriptor < 0 ? fail(path, diags) : STATUS_OK;
}

enum status file_replace(const char *path, const void *data, size_t size, struct diags *diags)
{
    return file_replace_all(&(struct file_contents){path, data, size}, 1, diags);
}

enum status file_stream_open(const char *path, struct file_stream *stream, struct diags *diags)
{
    *stream = (struct file_stream){0};
    if (file_guard_check(path, diags) != STATUS_OK)
        return STATUS_USAGE;
    const int descriptor = open_staged(&stream->arena, path, 0, &stream->staged);
    stream->file = descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
    if (stream->file)
        return STATUS_OK;
    const enum status status = settle(&stream->staged, fail(path, diags), diags);
    if (descriptor >= 0)
        close(descriptor);
    arena_free(&stream->arena);
    return status;
}

enum status file_stream_close(struct file_stream *stream, enum status status, struct diags *diags)
{
    const bool written = !ferror(stream->file);
    if ((fclose(stream->file) != 0 || !written) && status == STATUS_OK)
        status = fail(stream->staged.path, diags);
    status = settle(&stream->staged, status, diags);
    arena_free(&stream->arena);
    return status;
}
