/* Who did something, and when. */
#ifndef LUTLIB_STORE_STAMP_H
#define LUTLIB_STORE_STAMP_H

#include <stdint.h>

/* Milliseconds since 1970 UTC. */
int64_t stamp_now_ms(void);

struct stamp_text {
    char text[32];
};
/* As 2031-04-05T06:07:08Z. */
struct stamp_text stamp_format(int64_t time_ms);

/* `given`, else $LUTC_AUTHOR, else the login name. */
const char *stamp_author(const char *given);

#endif
