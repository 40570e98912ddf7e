/* Macros: their definitions in each branch, and their expansion. */
#ifndef LUTLIB_IMPORT_DRIVER_SYNTAX_MACRO_H
#define LUTLIB_IMPORT_DRIVER_SYNTAX_MACRO_H

#include "lutlib/import/driver/syntax/token.h"

struct macro {
    struct macro *older;
    const struct token *name;
    const struct branch *branch; /* or NULL */
    bool is_undef;
    bool has_parameters;
    bool is_list;             /* so its numbers are literals like those of an array */
    struct tokens parameters; /* with their commas */
    struct tokens body;
};

struct expansion {
    struct driver *driver;
    struct buffer *out;
    size_t steps_left;
    const struct branch *branch;
    uint8_t file;
    /* For a list in a macro, whose place of use is not known: every definition may apply. */
    bool anywhere;
    /* For an #if: a definition in an undecided branch may well not be there. */
    bool needs_certainty;
};

/* `line` is what follows #define or #undef. NULL where it has no name. */
struct macro *macro_define(struct driver *driver, struct tokens line, const struct branch *branch,
                           bool is_undef);
/* The definition or #undef that certainly holds here; else NULL. */
const struct macro *macro_certain(const struct name *name);
void expansion_put(struct expansion *expansion, struct token token);
void expansion_put_text(struct expansion *expansion, enum token_type type, const char *text,
                        int line);
/* Appends the tokens with their macros expanded. Stops where `steps_left` reaches 0. */
void macro_expand(struct expansion *expansion, struct tokens tokens);

/* Gives the driver the tokens of its lead file and of the headers beside it. A macro that holds a
 * list is appended as `NAME = {..};`. False, with the reason, where the file nests or expands past
 * all reason. */
bool driver_preprocess(struct driver *driver);

#endif
