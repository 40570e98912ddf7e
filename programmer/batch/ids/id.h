/* A unit's ID: the bytes of its User ID. */
#ifndef PROGRAMMER_BATCH_IDS_ID_H
#define PROGRAMMER_BATCH_IDS_ID_H

#include "programmer/burn/burn_job.h"

struct unit_id {
    uint8_t size; /* 0 where there is none */
    uint8_t bytes[USER_ID_MAX_BYTES];
};

/* None where there are too many bytes. */
struct unit_id id_from_bytes(const void *bytes, size_t size);
bool id_equal(const struct unit_id *a, const struct unit_id *b);
/* Printable ASCII, with no space at either end. */
bool id_is_text(const struct unit_id *id);

struct id_text {
    char text[sizeof "hex:" + 2 * USER_ID_MAX_BYTES];
};
/* As it would be typed: the text where that is plain, else hex:DIGITS. */
struct id_text id_format(const struct unit_id *id);
struct id_text id_hex(const struct unit_id *id);

#endif
