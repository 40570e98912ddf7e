/* What an array is for, by its name and its first byte. */
#ifndef LUTLIB_IMPORT_DRIVER_TABLES_ROLES_H
#define LUTLIB_IMPORT_DRIVER_TABLES_ROLES_H

#include "lutlib/import/driver/tables/array.h"

struct name_role {
    int address;     /* the row's table that the name suggests, or NO_ADDRESS */
    bool is_weak;    /* only a letter, colour or number, as any array's name may have */
    const char *set; /* the rest of the name, which the tables of one waveform share */
};

struct name_role role_by_name(struct arena *arena, const struct array *array);
bool is_named_as_table(const struct array *array);
bool is_named_as_sequence(const struct array *array);
bool is_named_as_picture(const struct array *array);
/* A bit for each mode that the name speaks of, such as "partial" or "fast". It may be NULL. */
unsigned modes_by_name(const char *name);
void set_kind_by_name(struct arena *arena, struct write_set *set, const char *name);

/* The opcode that stands before its groups; else NO_ADDRESS. */
int leading_opcode(const struct array *array);
bool is_sent_to(const struct array *array, int address);

#endif
