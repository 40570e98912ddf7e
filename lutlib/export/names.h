/* Users' names as file names and identifiers, and keeping those apart. */
#ifndef LUTLIB_EXPORT_NAMES_H
#define LUTLIB_EXPORT_NAMES_H

#include <stdint.h>

#include "lutlib/base/memory.h"
#include "lutlib/controllers/terms.h"

/* Letters of any script, digits, '_', and inner '-' and '.'. */
const char *name_for_file(struct arena *arena, const char *name);
/* Lower-case ASCII words joined by '_'; `fallback` where nothing is left. It may start with a
 * digit or be a keyword, so it is only ever part of an identifier. */
const char *name_for_code(struct arena *arena, const char *name, const char *fallback);
/* "upto10", "m5to2p5" (-5 to 2.5 C), "above30", or "" for all temperatures. */
const char *name_for_range(struct arena *arena, struct range range);
const char *name_in_capitals(struct arena *arena, const char *name);
/* Of a well-formed UTF-8 character of `size` bytes. */
uint32_t name_code_point(const char *character, size_t size);

/* The names that are taken. Starts as {0}. */
struct names {
    void *tree;
    struct arena arena;
};

/* `start` and `ending` joined, with _2, _3.. between them where that is taken in any case. */
const char *names_claim(struct names *names, const char *start, const char *ending);
void names_free(struct names *names);

#endif
