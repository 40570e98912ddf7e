/* What an assignment or initialiser is about, read backwards from its `=`. */
#ifndef LUTLIB_IMPORT_DRIVER_STATEMENT_H
#define LUTLIB_IMPORT_DRIVER_STATEMENT_H

#include "lutlib/import/driver/token.h"

struct statement {
    struct tokens left;
    struct token *name; /* NULL where there is none */
    bool is_indexed;    /* a square bracket follows the name: a size in C, else an element */
    bool is_constant;
    struct tokens value;
};

/* `mark` is the `=`, or the `{` of a C++ initialiser without one. */
struct statement statement_at(const struct driver *driver, struct token *mark);

#endif
