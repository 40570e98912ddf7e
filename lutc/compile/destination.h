/* Where `build` puts its files: what -o means, and writing all of them or none. */
#ifndef LUTC_COMPILE_DESTINATION_H
#define LUTC_COMPILE_DESTINATION_H

#include "lutlib/base/file.h"
#include "lutlib/export/export.h"

enum destination_type {
    DESTINATION_FOLDER,
    DESTINATION_FILE,
    DESTINATION_STREAM, /* standard output, a device or a pipe */
    DESTINATION_OPEN,   /* a new name without an extension: a file for one, a folder for more */
};

struct destination {
    const char *path;
    enum destination_type type;
    /* After destination_plan(). */
    struct file_contents *files;
    size_t file_count;
    struct buffer joined;
    struct arena arena;
};

/* `path` is that of -o, or NULL. */
struct destination destination_from(const char *path);
/* Gives each file its path. STATUS_USAGE where they need a folder and this is none. */
enum status destination_plan(struct destination *destination, const struct export_output *output,
                             struct diags *diags);
enum status destination_write(const struct destination *destination, struct diags *diags);
void destination_free(struct destination *destination);

#endif
