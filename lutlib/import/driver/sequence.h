/* Init sequences: commands with their lengths and data, in one array. */
#ifndef LUTLIB_IMPORT_DRIVER_SEQUENCE_H
#define LUTLIB_IMPORT_DRIVER_SEQUENCE_H

#include "lutlib/import/driver/array.h"

enum dialect {
    DIALECT_ADAFRUIT,
    DIALECT_BB_EPAPER,
    DIALECT_CIRCUITPYTHON,
    DIALECT_CIRCUITPYTHON_WIDE,
    DIALECT_COUNT,
};

const char *dialect_shape(enum dialect dialect);

/* The dialect in which the whole array is a sequence that holds a table. */
bool sequence_with_table(const struct array *array, enum dialect *dialect);
/* Whether the whole array is a sequence in that dialect, with a table or not. */
bool sequence_parses(const struct array *array, enum dialect dialect);
/* Adds its writes, and says which commands it could not tell. False where one may be a table. */
bool sequence_add_writes(struct driver *driver, const struct array *array, enum dialect dialect,
                         struct write_set *set, struct diags *diags);

/* The register that a command with such a name and so much data writes; else NO_ADDRESS. `name`
 * may be NULL. */
int address_by_name(const struct name *name, size_t size);

#endif
