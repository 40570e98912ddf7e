/* Reading files within a limit, and replacing them so that none is ever half written.
 * All of it passes the check in file_guard.h. */
#ifndef LUTLIB_BASE_FILE_H
#define LUTLIB_BASE_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#include "lutlib/base/buffer.h"
#include "lutlib/base/diag.h"

#define MEBIBYTE ((size_t)1 << 20)

/* Appends a file, or standard input for "-". STATUS_USAGE where it cannot be read, STATUS_NO
 * where it is over the limit. */
enum status file_read(const char *path, size_t limit_bytes, struct buffer *out,
                      struct diags *diags);
enum status file_too_large(const char *path, size_t limit_bytes, struct diags *diags);
/* The name to use in messages: the path, or "<stdin>" for "-". */
const char *file_label(const char *path);
/* The last part of a path. */
const char *file_base_name(const char *path);
bool file_is_folder(const char *path);
bool file_is_regular(const char *path);
/* Whether two paths lead to one existing file. */
bool file_is_same(const char *a, const char *b);
/* Makes a folder and its parents. */
enum status file_make_folder(const char *path, struct diags *diags);

struct file_contents {
    const char *path;
    const void *data;
    size_t size;
};

/* Writes every file beside its target, and renames them only once all are written.
 * A link is followed, permissions are kept, and a device or pipe is written in place. */
enum status file_replace_all(const struct file_contents *files, size_t count, struct diags *diags);
enum status file_replace(const char *path, const void *data, size_t size, struct diags *diags);
/* Without the check: for a virtual panel, which saves itself. */
enum status file_replace_own(const struct file_contents *file, struct diags *diags);
/* Empties a file, or takes standard output for "-", to be written as things happen. */
enum status file_open_log(const char *path, int *descriptor, struct diags *diags);

struct staged_file {
    const char *path;
    const char *target;    /* where a link leads */
    const char *temporary; /* NULL for a device or pipe, which is written in place */
};

/* The same for a file that is too long to hold in memory. */
struct file_stream {
    FILE *file;
    struct staged_file staged;
    struct arena arena;
};

enum status file_stream_open(const char *path, struct file_stream *stream, struct diags *diags);
/* Replaces the file if `status` is STATUS_OK and all was written; else leaves it as it was. */
enum status file_stream_close(struct file_stream *stream, enum status status, struct diags *diags);

#endif
