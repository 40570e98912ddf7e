#include "lutc/panel/watch.h"

#include <string.h>
#include <time.h>

#include "lutc/panel/device.h"
#include "lutlib/base/text.h"

#define POLL_NS 100000000

enum status watch_start(struct watch *watch, const char *reference, struct diags *diags)
{
    watch->path = memory_copy_text(reference);
    char *symbol = strrchr(watch->path, '#');
    if (symbol && stat(watch->path, &watch->seen) != 0)
        *symbol = '\0';
    if (text_equal(reference, "-") || stat(watch->path, &watch->seen) != 0)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--watch needs a file, and '%s' does not exist", watch->path);
    device_catch_signals();
    return STATUS_OK;
}

static bool is_same(const struct stat *a, const struct stat *b)
{
    return a->st_ino == b->st_ino && a->st_size == b->st_size &&
           a->st_ctim.tv_sec == b->st_ctim.tv_sec && a->st_ctim.tv_nsec == b->st_ctim.tv_nsec;
}

bool watch_wait(struct watch *watch)
{
    struct stat before = watch->seen;
    while (!device_is_cancelled()) {
        nanosleep(&(struct timespec){.tv_nsec = POLL_NS}, NULL);
        struct stat now;
        if (stat(watch->path, &now) != 0)
            continue;
        if (is_same(&now, &before) && !is_same(&now, &watch->seen)) {
            watch->seen = now;
            return true;
        }
        before = now;
    }
    return false;
}
