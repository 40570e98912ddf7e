#include "lutlib/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lutlib/base/text.h"

static enum status fail(const char *verb, const char *path, struct diags *diags)
{
    return diag_fail(diags, STATUS_USAGE, AT(file_label(path), 0), "cannot %s: %s", verb,
                     strerror(errno));
}

static enum status read_all(int descriptor, const char *path, size_t limit_bytes,
                            struct buffer *out, struct diags *diags)
{
    for (size_t total = 0; total <= limit_bytes;) {
        char chunk[65536];
        const ssize_t got = read(descriptor, chunk, sizeof chunk);
        if (got == 0)
            return STATUS_OK;
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            return fail("read it", path, diags);
        buffer_append(out, chunk, (size_t)got);
        total += (size_t)got;
    }
    return diag_fail(diags, STATUS_NO, AT(file_label(path), 0),
                     "the file is over the size limit of %zu MiB; check that it is the right one",
                     limit_bytes / MEBIBYTE);
}

enum status file_read(const char *path, size_t limit_bytes, struct buffer *out, struct diags *diags)
{
    buffer_append(out, "", 0);
    if (text_equal(path, "-"))
        return read_all(STDIN_FILENO, path, limit_bytes, out, diags);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return fail("read it", path, diags);
    const enum status status = read_all(descriptor, path, limit_bytes, out, diags);
    close(descriptor);
    return status;
}

const char *file_label(const char *path)
{
    return text_equal(path, "-") ? "<stdin>" : path;
}

const char *file_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool file_is_folder(const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && S_ISDIR(info.st_mode);
}

bool file_is_regular(const char *path)
{
    struct stat info;
    return stat(path, &info) == 0 && S_ISREG(info.st_mode);
}

bool file_is_same(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

enum status file_make_folder(const char *path, struct diags *diags)
{
    if (file_is_folder(path))
        return STATUS_OK;
    char *parent = memory_copy_text(path);
    for (char *at = parent; *at; at++) {
        if (*at != '/' || at == parent)
            continue;
        *at = '\0';
        mkdir(parent, 0777); /* a failure here shows in the last step */
        *at = '/';
    }
    free(parent);
    if (mkdir(path, 0777) != 0 && !(errno == EEXIST && file_is_folder(path)))
        return fail("make this folder", path, diags);
    return STATUS_OK;
}

struct staged {
    const char *target;
    const char *temporary; /* NULL where the target is written in place */
};

static bool write_and_close(int descriptor, const struct file_contents *file, bool durable)
{
    bool good = true;
    for (size_t done = 0; good && done < file->size;) {
        const ssize_t put = write(descriptor, (const char *)file->data + done, file->size - done);
        good = put >= 0 || errno == EINTR;
        done += put > 0 ? (size_t)put : 0;
    }
    good = good && (!durable || fsync(descriptor) == 0);
    const int cause = errno;
    const bool closed = close(descriptor) == 0;
    if (!good)
        errno = cause;
    return good && closed;
}

static int create_beside(struct arena *arena, struct staged *staged, size_t index)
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

static bool stage(struct arena *arena, const struct file_contents *file, size_t index, bool durable,
                  struct staged *staged)
{
    struct stat info;
    char resolved[PATH_MAX];
    staged->target = file->path;
    bool exists = lstat(file->path, &info) == 0;
    if (exists && S_ISLNK(info.st_mode)) {
        exists = stat(file->path, &info) == 0;
        if (exists && S_ISREG(info.st_mode) && realpath(file->path, resolved))
            staged->target = arena_copy_text(arena, resolved);
    }
    if (exists && !S_ISREG(info.st_mode)) {
        const int device = open(file->path, O_WRONLY | O_CLOEXEC);
        return device >= 0 && write_and_close(device, file, false);
    }
    const int descriptor = create_beside(arena, staged, index);
    if (descriptor >= 0 && exists)
        fchmod(descriptor, info.st_mode & 0777); /* some file systems have no permissions */
    return descriptor >= 0 && write_and_close(descriptor, file, durable);
}

static enum status replace(const struct file_contents *files, size_t count, bool durable,
                           struct diags *diags)
{
    struct arena arena = {0};
    struct staged *staged = arena_new(&arena, count, sizeof *staged);
    enum status status = STATUS_OK;
    for (size_t i = 0; i < count && status == STATUS_OK; i++)
        if (!stage(&arena, &files[i], i, durable, &staged[i]))
            status = fail("write it", files[i].path, diags);
    for (size_t i = 0; i < count; i++) {
        if (!staged[i].temporary)
            continue;
        if (status == STATUS_OK && rename(staged[i].temporary, staged[i].target) != 0)
            status = fail("replace it", files[i].path, diags);
        if (status != STATUS_OK)
            unlink(staged[i].temporary);
    }
    arena_free(&arena);
    return status;
}

enum status file_replace_all(const struct file_contents *files, size_t count, struct diags *diags)
{
    return replace(files, count, false, diags);
}

enum status file_replace(const char *path, const void *data, size_t size, struct diags *diags)
{
    return replace(&(struct file_contents){path, data, size}, 1, false, diags);
}

enum status file_replace_durably(const char *path, const void *data, size_t size,
                                 struct diags *diags)
{
    const enum status status = replace(&(struct file_contents){path, data, size}, 1, true, diags);
    if (status != STATUS_OK)
        return status;
    /* The rename is durable only once the folder is. Not every file system can sync a folder. */
    struct buffer folder = {0};
    buffer_printf(&folder, "%.*s.", (int)(file_base_name(path) - path), path);
    const int descriptor = open(folder.data, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    buffer_free(&folder);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    return STATUS_OK;
}
