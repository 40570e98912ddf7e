#include "lutlib/store/stamp.h"

#include <pwd.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

int64_t stamp_now_ms(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

struct stamp_text stamp_format(int64_t time_ms)
{
    const time_t seconds = (time_t)(time_ms / 1000);
    struct tm parts;
    struct stamp_text stamp;
    if (!gmtime_r(&seconds, &parts) ||
        strftime(stamp.text, sizeof stamp.text, "%Y-%m-%dT%H:%M:%SZ", &parts) == 0)
        return (struct stamp_text){"unknown"};
    return stamp;
}

const char *stamp_author(const char *given)
{
    const char *name = given ? given : getenv("LUTC_AUTHOR");
    if (name && *name)
        return name;
    const struct passwd *user = getpwuid(getuid());
    return user ? user->pw_name : "unknown";
}
