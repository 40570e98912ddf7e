/* The lists of bytes that a driver declares, whatever they are for. */
#ifndef LUTLIB_IMPORT_DRIVER_ARRAY_H
#define LUTLIB_IMPORT_DRIVER_ARRAY_H

#include "lutlib/import/driver/token.h"

/* Enough for an OTP image. Longer lists are pictures, and are only counted. */
#define ARRAY_MAX_ELEMENTS 6000
#define NO_ADDRESS (-1)

struct element {
    uint8_t byte;
    bool may_be_flagged_length; /* such as `DELAY | 2`, where `byte` is what that would be */
    int line;
    const char *doubt;       /* or NULL */
    const struct name *name; /* where it is one name, perhaps qualified, and nothing else */
};

struct array {
    const char *name;  /* `FAST.ww` for a field, `rows.2` for an item; NULL where it has none */
    const char *scope; /* its class, or NULL */
    struct name *root; /* the identifier that declares it, or NULL */
    int line;
    struct element *elements;
    size_t size;
    size_t written_size; /* differs where its declaration or struct pads or cuts it */
    const char *problem; /* why none of it can be trusted; or NULL */
    int address;         /* the register that its struct or property names */
    bool is_setting;     /* a field or property that is no table */
    bool is_claimed;     /* by a candidate */
    struct array *parent;
    struct array **children;
    size_t child_count;
};

/* The sizes that a declaration gives, outermost first; 0 for none. */
struct dimensions {
    size_t sizes[3];
};

struct array *array_new(struct driver *driver, int line);
/* Adds it to the driver's arrays, with all that it holds. Its children's names, so far their keys,
 * are put after its own. */
void array_register(struct driver *driver, struct array *array);
void array_add_child(struct driver *driver, struct array *parent, struct array *child,
                     const char *key);
void array_append(struct driver *driver, struct array *array, struct element element);
void array_append_all(struct driver *driver, struct array *array, const struct array *more);
struct array *array_join_children(struct driver *driver, const struct array *array);
void array_pad(struct driver *driver, struct array *array, size_t size);
struct element element_of(struct driver *driver, struct tokens tokens);
/* `size` bytes from `first` on, with the first doubt among them. */
struct reg_write array_write(struct driver *driver, const struct array *array, size_t first,
                             size_t size);
bool array_is_zero(const struct array *array);

/* A number of elements; `otherwise` where it is unknown or too large. */
size_t count_of(struct driver *driver, struct tokens tokens, size_t otherwise);
/* An initialiser or literal; NULL where the tokens are not a list. It is not yet registered. */
struct array *parse_list_value(struct driver *driver, struct tokens tokens,
                               struct dimensions dimensions);
/* What stands between a list's brackets. */
struct array *parse_items(struct driver *driver, struct tokens items, struct dimensions dimensions,
                          unsigned depth);
struct array *parse_nested_value(struct driver *driver, struct tokens tokens,
                                 struct dimensions dimensions, unsigned depth);

/* These fill the driver's arrays. */
void find_arrays(struct driver *driver);
void find_devicetree_arrays(struct driver *driver);
/* Notes on each name how the code sends, copies or changes it. */
void find_uses(struct driver *driver);
/* Where the code changes the array or a copy of it; else 0. */
int array_patch_line(const struct array *array);

#endif
