/* What an array is for, by its name, its first byte and the code that sends it. */
#ifndef LUTLIB_IMPORT_DRIVER_ROLES_H
#define LUTLIB_IMPORT_DRIVER_ROLES_H

#include "lutlib/import/driver/array.h"

struct name_role {
    int address;     /* the row's table that the name suggests, or NO_ADDRESS */
    bool is_weak;    /* only a letter, colour or number, as any array's name may have */
    const char *set; /* the rest of the name, which the tables of one waveform share */
};

struct name_role role_by_name(struct arena *arena, const struct array *array);
bool is_named_as_table(const struct array *array);
bool is_named_as_sequence(const struct array *array);
bool is_named_as_picture(const struct array *array);
/* False where the name does not say. */
bool kind_by_name(const struct array *array, enum kind *kind);

/* The opcode that stands before its groups; else NO_ADDRESS. */
int leading_opcode(const struct array *array);
/* How the code sends it; all zero where that is not seen. */
struct sending array_sending(const struct array *array);
bool is_sent_to(const struct array *array, int address);
/* The one row's table register that the code sends it to; else NO_ADDRESS. */
int sole_destination(const struct array *array);

#endif
