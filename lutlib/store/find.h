/* Which revision some bytes are. Call these inside a transaction. */
#ifndef LUTLIB_STORE_FIND_H
#define LUTLIB_STORE_FIND_H

#include "lutlib/store/revision.h"

enum match_level {
    MATCH_SOME_TABLES,
    MATCH_TABLES, /* every table; a voltage or another setting differs, or was not given */
    MATCH_IMAGES, /* every register that both have */
    MATCH_SOURCE, /* the file, byte for byte */
};

struct match {
    struct revision revision;
    enum match_level level;
    struct matched_band {
        const char *mode;
        struct range range;
    } * bands;
    size_t band_count;
    bool differs[UINT8_MAX + 1]; /* by register address */
};

/* Only the closest are kept, newest first. Starts as {0}; free its arena. */
struct matches {
    struct arena arena;
    struct match *items;
    size_t count;
};

/* A source, or bare tables of any controller. */
void find_bytes(struct database *database, const void *bytes, size_t size, struct matches *matches);
void find_images(struct database *database, const struct waveform *waveform,
                 struct matches *matches);

#endif
