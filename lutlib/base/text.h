/* Small operations on UTF-8 strings. None depends on the locale. */
#ifndef LUTLIB_BASE_TEXT_H
#define LUTLIB_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>

#include "lutlib/base/buffer.h"

bool text_equal(const char *a, const char *b);
bool text_starts(const char *text, const char *prefix);
/* These three ignore the case of ASCII letters. */
bool text_equal_fold(const char *a, const char *b);
bool text_starts_fold(const char *text, const char *prefix);
bool text_ends_fold(const char *text, const char *suffix);

/* Bytes of the white space at `text`, no-break and ideographic spaces included; else 0. */
size_t text_space_size(const char *text);
const char *text_skip_space(const char *text);
/* Cuts white space off both ends in place, and gives the new start. */
char *text_trim(char *text);

/* Bytes of the well-formed UTF-8 character at `text`, which has `size` bytes left; else 0. */
size_t text_character_size(const char *text, size_t size);
bool text_is_utf8(const char *text, size_t size);
/* Appends `text` on one line, with control characters and broken UTF-8 spelt as \xNN. */
void text_printable(struct buffer *out, const char *text);

/* Finds the known name that a mistyped one most resembles: offer each, then read `best`. */
struct nearest {
    const char *typed;
    const char *best;
    size_t distance;
};
void nearest_offer(struct nearest *nearest, const char *name);
/* Whether `best` is close enough to be what was meant. */
bool nearest_is_close(const struct nearest *nearest);

#endif
