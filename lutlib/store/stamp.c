#include "lutlib/store/stamp.h"

#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

int64_t stamp_now_ms(void)
{
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static struct stamp_text format_as(int64_t time_ms, bool is_local)
{
    const time_t seconds = (time_t)(time_ms / 1000);
    struct tm parts;
    struct stamp_text stamp;
    if (!(is_local ? localtime_r : gmtime_r)(&seconds, &parts) ||
        strftime(stamp.text, sizeof stamp.text,
                 is_local ? "%Y-%m-%d %H:%M %Z" : "%Y-%m-%dT%H:%M:%SZ", &parts) == 0)
        return (struct stamp_text){"unknown"};
    return stamp;
}

struct stamp_text stamp_format(int64_t time_ms)
{
    return format_as(time_ms, false);
}

struct stamp_text stamp_format_local(int64_t time_ms)
{
    return format_as(time_ms, true);
}

bool stamp_is_on(int64_t time_ms, const char *date)
{
    const size_t size = strlen("YYYY-MM-DD");
    return strlen(date) == size && strncmp(stamp_format_local(time_ms).text, date, size) == 0;
}

const char *stamp_author(const char *given)
{
    const char *name = given ? given : getenv("LUTC_AUTHOR");
    if (name && *name)
        return name;
    const struct passwd *user = getpwuid(getuid());
    return user ? user->pw_name : "unknown";
}
