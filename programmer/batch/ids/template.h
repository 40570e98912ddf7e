/* ID templates such as LOT{n:07}, with the range of their counter. */
#ifndef PROGRAMMER_BATCH_IDS_TEMPLATE_H
#define PROGRAMMER_BATCH_IDS_TEMPLATE_H

#include <time.h>

#include "programmer/batch/ids/id.h"

/* The largest whole number that every JSON reader keeps. */
#define COUNTER_MAX ((INT64_C(1) << 53) - 1)

enum slot_kind {
    SLOT_LITERAL,
    SLOT_COUNTER,
    SLOT_DATE,
    SLOT_STATION,
    SLOT_CHECK,
};

struct counter {
    uint8_t offset;
    uint8_t size;
    unsigned base;
    const char *digits; /* NULL for raw bytes */
    bool little_endian;
};

struct id_template {
    uint8_t size;
    /* One for each byte of the ID. */
    struct slot {
        enum slot_kind kind;
        uint8_t value;           /* a literal's byte; else the place within its field */
        const char *date_format; /* for strftime() */
        uint8_t (*check)(const uint8_t *bytes, size_t size); /* over the bytes before it */
    } slots[USER_ID_MAX_BYTES];
    struct counter counter;
    uint8_t station_size; /* 0 where there is no such field */
    int64_t first;
    int64_t last;
};

/* Reads A..B. STATUS_USAGE for anything else. */
enum status counter_range_parse(const char *text, int64_t *first, int64_t *last,
                                struct diags *diags);
/* STATUS_NO unless every ID of the range is one that the controller can hold. */
enum status template_parse(const struct controller *controller, const char *text, int64_t first,
                           int64_t last, struct id_template *template, struct diags *diags);

/* STATUS_USAGE where the name does not fill the template's station field exactly. */
enum status template_check_station(const struct id_template *template, const char *station,
                                   struct diags *diags);
/* `station` must have passed that check. */
struct unit_id template_render(const struct id_template *template, int64_t counter,
                               const struct tm *date, const char *station);

/* Whether it gives this ID, on some day and at some station. */
bool template_may_give(const struct id_template *template, const struct unit_id *id);
/* Whether two may give the same ID. In doubt, they may. */
bool templates_overlap(const struct id_template *a, const struct id_template *b);

#endif
