/* From the arrays that were picked to the register writes of one image. */
#ifndef LUTLIB_IMPORT_DRIVER_TABLES_COMPOSE_H
#define LUTLIB_IMPORT_DRIVER_TABLES_COMPOSE_H

#include "lutlib/import/driver/tables/array.h"
#include "lutlib/import/marker.h"

#define PICK_MAX_PARTS 64

struct part {
    struct array *array;
    int address; /* NO_ADDRESS where the array or its place in the order must say */
};

struct pick {
    struct part *parts;
    size_t count;
    const struct marker *marker; /* or NULL */
};

void pick_add(struct arena *arena, struct pick *pick, struct array *array, int address);
/* Says what it assumed. STATUS_NO or STATUS_USAGE, with the reason, where they make no image. */
enum status pick_compose(struct reading *reading, const struct pick *pick, struct write_set *set,
                         struct diags *diags);

#endif
