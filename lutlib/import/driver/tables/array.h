/* The lists of bytes that a driver declares, whatever they are for. */
#ifndef LUTLIB_IMPORT_DRIVER_TABLES_ARRAY_H
#define LUTLIB_IMPORT_DRIVER_TABLES_ARRAY_H

#include "lutlib/import/driver/follow/follow.h"
#include "lutlib/import/driver/follow/sequence.h"

struct array {
    const char *name;    /* `FAST.ww` for a field, `rows.2` for an item; NULL where it has none */
    const char *scope;   /* its class, or NULL */
    struct name *root;   /* the identifier that declares it, or NULL */
    struct token *place; /* of its name or bracket */
    int line;
    struct value list;
    struct value record; /* its declaration's value, where that holds lists; else unset */
    const struct value *elements;
    size_t size;
    size_t written_size;    /* differs where its declaration or struct pads or cuts it */
    const char *problem;    /* why none of it can be trusted; or NULL */
    int address;            /* the register that its struct or property names */
    bool is_setting;        /* a field or property that is no table */
    bool is_claimed;        /* by a candidate */
    struct array *original; /* that spells its bytes, where it is another name for them; or NULL */
    unsigned sent_to; /* 1 << (address - 0x20), for each table register that the code sends it to */
    int sent_line;
    struct array *parent;
    struct array **children;
    size_t child_count;
};

/* A driver as far as it is read. */
struct reading {
    struct driver driver;
    struct arena *arena;
    struct following following;
    struct array **arrays; /* in the order of the files */
    size_t array_count;
    size_t element_count;
};

struct array *array_new(struct reading *reading, struct token *place, const struct value *elements,
                        size_t size);
/* Adds it to the reading, with all that it holds. Its children's names, so far their keys, are put
 * after its own. */
void array_register(struct reading *reading, struct array *array);
void array_add_child(struct reading *reading, struct array *parent, struct array *child,
                     const char *key);
struct array *arrays_joined(struct reading *reading, struct array *const *arrays, size_t count);
/* The array that spells the value; or NULL. */
struct array *array_holding(const struct reading *reading, struct value value);
/* `size` bytes from `first` on, with the first doubt among them. */
struct reg_write array_write(struct reading *reading, const struct array *array, size_t first,
                             size_t size);
/* -1 where it is in doubt. */
int array_byte(const struct array *array, size_t index);
bool array_is_zero(const struct array *array);
bool array_is_claimed(const struct array *array);
void array_claim(struct array *array);
/* Where the code changes the array or a copy of it; else 0. */
int array_patch_line(const struct array *array);
/* How a message names it. */
const char *array_title(struct reading *reading, const struct array *array);
struct place array_place(const struct reading *reading, const struct array *array);

/* These fill the reading's arrays. */
void find_arrays(struct reading *reading);
void find_devicetree_arrays(struct reading *reading);

#endif
