#include "lutlib/base/file_stream.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "lutlib/base/file.h"

static enum status fail(const struct file_stream *stream, struct diags *diags)
{
    return diag_fail(diags, STATUS_USAGE, AT(stream->path, 0), "cannot write it: %s",
                     strerror(errno));
}

enum status file_stream_open(const char *path, struct file_stream *stream, struct diags *diags)
{
    struct stat info;
    char resolved[PATH_MAX];
    const bool exists = stat(path, &info) == 0;
    *stream = (struct file_stream){.path = path};
    if (exists && !S_ISREG(info.st_mode)) {
        stream->file = fopen(path, "we");
        return stream->file ? STATUS_OK : fail(stream, diags);
    }
    stream->target = arena_copy_text(&stream->arena, realpath(path, resolved) ? resolved : path);
    const int folder_length = (int)(file_base_name(stream->target) - stream->target);
    unsigned attempt = 0;
    do {
        stream->temporary = arena_printf(&stream->arena, "%.*s.lutc-%ld-%u", folder_length,
                                         stream->target, (long)getpid(), attempt++);
        stream->file = fopen(stream->temporary, "wxe");
    } while (!stream->file && errno == EEXIST);
    if (!stream->file) {
        const enum status status = fail(stream, diags);
        arena_free(&stream->arena);
        return status;
    }
    if (exists)
        fchmod(fileno(stream->file), info.st_mode & 0777); /* not every file system can */
    return STATUS_OK;
}

enum status file_stream_close(struct file_stream *stream, enum status status, struct diags *diags)
{
    const bool written = !ferror(stream->file);
    if ((fclose(stream->file) != 0 || !written) && status == STATUS_OK)
        status = fail(stream, diags);
    if (stream->temporary && status == STATUS_OK && rename(stream->temporary, stream->target) != 0)
        status = fail(stream, diags);
    if (stream->temporary && status != STATUS_OK)
        unlink(stream->temporary);
    arena_free(&stream->arena);
    return status;
}
