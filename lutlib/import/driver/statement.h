/* What an assignment or initialiser is about, read backwards from its `=`. */
#ifndef LUTLIB_IMPORT_DRIVER_STATEMENT_H
#define LUTLIB_IMPORT_DRIVER_STATEMENT_H

#include "lutlib/import/driver/array.h"

#define STATEMENT_MAX_TARGETS 16
#define SCOPE_WORDS " class struct namespace impl mod "

struct statement {
    struct tokens left;
    struct token *name; /* NULL where there is none */
    bool is_indexed;    /* a square bracket follows the name: a size in C, else an element */
    bool is_constant;
    struct tokens value;
};

/* One for each target of `a, b = 1, 2`. */
struct statements {
    struct statement items[STATEMENT_MAX_TARGETS];
    size_t count;
};

/* `mark` is the `=`, or the `{` of a C++ initialiser without one. */
struct statements statements_at(const struct driver *driver, struct token *mark);

/* Notes on each name of a struct type what its fields are. */
void find_layouts(struct driver *driver);
/* Names the items of an array that is not yet registered, if the statement gives it such a type. */
void layout_name_fields(const struct statement *statement, struct array *array);

#endif
