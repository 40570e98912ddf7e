/* Constant expressions, by the rules of the file's language. */
#ifndef LUTLIB_IMPORT_DRIVER_EVALUATE_H
#define LUTLIB_IMPORT_DRIVER_EVALUATE_H

#include "lutlib/import/driver/token.h"

/* What a name that the file does not define counts as, beside the doubt that it raises: the flag
 * by which an init sequence's length announces a delay. */
#define UNDEFINED_VALUE 0x80

struct value {
    int64_t number;
    const char *doubt; /* why it is not known; or NULL */
};

struct value driver_evaluate(struct driver *driver, struct tokens tokens);

void find_constants(struct driver *driver);
/* Gives the name one more meaning: an expression, plus `offset`. All must agree for it to have a
 * value. No tokens at all make it a variable. A compiler would cut the value of one that is a byte.
 */
void constant_define(struct driver *driver, const struct token *name, struct tokens expression,
                     int64_t offset, bool is_byte);

/* An integer literal in any of the language's spellings. */
struct value literal_value(struct driver *driver, const struct token *token);
/* A name that is a literal: `true`, `false`, or Arduino's binary such as `B01001000`. */
bool predefined_value(const struct name *name, int64_t *number);

#endif
