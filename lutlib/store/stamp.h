/* Who did something, and when. */
#ifndef LUTLIB_STORE_STAMP_H
#define LUTLIB_STORE_STAMP_H

#include <stdbool.h>
#include <stdint.h>

/* Milliseconds since 1970 UTC. */
int64_t stamp_now_ms(void);

struct stamp_text {
    char text[32];
};
/* As 2031-04-05T06:07:08Z. */
struct stamp_text stamp_format(int64_t time_ms);
/* In the local time zone, as 2031-04-05 08:07 CEST. */
struct stamp_text stamp_format_local(int64_t time_ms);
/* Whether the local date is `date`, given as YYYY-MM-DD. */
bool stamp_is_on(int64_t time_ms, const char *date);

/* `given`, else $LUTC_AUTHOR, else the login name. */
const char *stamp_author(const char *given);

#endif
