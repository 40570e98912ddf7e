/* Replacing a file that is too long to hold in memory, so that it is never half written. */
#ifndef LUTLIB_BASE_FILE_STREAM_H
#define LUTLIB_BASE_FILE_STREAM_H

#include <stdio.h>

#include "lutlib/base/diag.h"

struct file_stream {
    FILE *file;
    const char *path;
    const char *target;
    const char *temporary; /* NULL for a device or pipe, which is written in place */
    struct arena arena;
};

/* As with file_replace(), a link is followed and permissions are kept. */
enum status file_stream_open(const char *path, struct file_stream *stream, struct diags *diags);
/* Replaces the file if `status` is STATUS_OK and all was written; else leaves it as it was. */
enum status file_stream_close(struct file_stream *stream, enum status status, struct diags *diags);

#endif
