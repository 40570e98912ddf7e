/* Commands as data: init sequences in one array, records of a command with its data, and the usual
 * names of commands. */
#ifndef LUTLIB_IMPORT_DRIVER_FOLLOW_SEQUENCE_H
#define LUTLIB_IMPORT_DRIVER_FOLLOW_SEQUENCE_H

#include "lutlib/import/driver/follow/value.h"

#define NO_ADDRESS (-1)

enum dialect {
    DIALECT_ADAFRUIT,
    DIALECT_BB_EPAPER,
    DIALECT_CIRCUITPYTHON,
    DIALECT_CIRCUITPYTHON_WIDE,
    DIALECT_TAGGED,
    DIALECT_COUNT,
};

/* What stands before each byte in the tagged dialect, which is u8g2's. */
enum {
    TAG_COMMAND = 21,
    TAG_ARGUMENT,
    TAG_DATA,
    TAG_START,
    TAG_STOP,
    TAG_DELAY = 0xFE,
    TAG_END
};

struct command {
    struct value address;
    const struct value *data;
    size_t size;
};

struct commands {
    struct command *items;
    size_t count;
    bool has_table;
};

const char *dialect_shape(enum dialect dialect);
/* False where the whole list is no sequence in that dialect. Without an arena, they are only
 * counted. */
bool sequence_read(struct arena *arena, struct value list, enum dialect dialect,
                   struct commands *commands);
bool sequence_parses(struct value list, enum dialect dialect);
/* The dialect in which the whole list is a sequence that holds a table. */
bool sequence_with_table(struct value list, enum dialect *dialect);
/* `{0x21, {0x40, 9}, 42}`, in any order or with field names. `*length` is -1 where it has none. */
bool record_read(struct value record, struct value *address, struct value *data, int *length);
/* A sequence in any dialect, or a list of records. */
bool commands_of_list(struct arena *arena, struct value list, struct commands *commands);

#define BY_NAME_NOTE "commands that the file does not define are read by their usual meaning: %s"
#define SKIPPED_NOTE                                                                               \
    "commands that the file does not define are skipped: %s" REMEDY                                \
    "if one of them sets a voltage or the rate, #define it"

/* The register that a command with such a name and so much data writes; else NO_ADDRESS. `name` may
 * be NULL, and `size` SIZE_MAX for any. */
int address_by_name(const struct name *name, size_t size);
/* The byte, or else by its name. */
int address_of(struct value command, size_t size);

#endif
