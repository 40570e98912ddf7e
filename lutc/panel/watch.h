/* Waiting for a file to be saved again. */
#ifndef LUTC_PANEL_WATCH_H
#define LUTC_PANEL_WATCH_H

#include <sys/stat.h>

#include "lutlib/base/diag.h"

struct watch {
    char *path;
    struct stat seen;
};

/* STATUS_USAGE for a waveform that is not in a file. Free `path` in any case. */
enum status watch_start(struct watch *watch, const char *reference, struct diags *diags);
/* Until the file has changed and come to rest. False where a signal ended the wait. */
bool watch_wait(struct watch *watch);

#endif
