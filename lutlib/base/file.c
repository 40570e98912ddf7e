/* Reading files, and asking about paths. */
#include "lutlib/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lutlib/base/file_guard.h"
#include "lutlib/base/text.h"

static enum status fail(const char *verb, const char *path, struct diags *diags)
{
    return diag_fail(diags, STATUS_USAGE, AT(file_label(path), 0),
                     "cannot %s: %s" REMEDY "check the path and the permissions", verb,
                     strerror(errno));
}

static enum status read_all(int descriptor, const char *path, size_t limit_bytes,
                            struct buffer *out, struct diags *diags)
{
    struct stat info;
    const size_t known_bytes =
        fstat(descriptor, &info) == 0 && S_ISREG(info.st_mode) ? (size_t)info.st_size : 0;
    if (known_bytes <= limit_bytes)
        buffer_reserve(out, known_bytes);
    for (size_t total = 0; known_bytes <= limit_bytes;) {
        char chunk[65536];
        const ssize_t got = read(descriptor, chunk, sizeof chunk);
        if (got == 0)
            return STATUS_OK;
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            return fail("read the file", path, diags);
        if ((size_t)got > limit_bytes - total)
            break;
        if (total > limit_bytes / 4 && known_bytes == 0)
            buffer_reserve(out, limit_bytes - total); /* doubling would overshoot the limit */
        buffer_append(out, chunk, (size_t)got);
        total += (size_t)got;
    }
    return file_too_large(path, limit_bytes, diags);
}

enum status file_too_large(const char *path, size_t limit_bytes, struct diags *diags)
{
    return diag_fail(diags, STATUS_NO, AT(file_label(path), 0),
                     "the file is over the size limit of %zu MiB" REMEDY
                     "check that you named the right file",
                     limit_bytes / MEBIBYTE);
}

enum status file_read(const char *path, size_t limit_bytes, struct buffer *out, struct diags *diags)
{
    buffer_append(out, "", 0);
    file_guard_protect(path);
    if (text_equal(path, "-"))
        return read_all(STDIN_FILENO, path, limit_bytes, out, diags);
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return fail("read the file", path, diags);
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
        return fail("create the folder", path, diags);
    return STATUS_OK;
}
