/* Text as people paste it: code among prose, quoted, numbered, as a patch or as a dict entry. */
#ifndef LUTLIB_IMPORT_PASTE_H
#define LUTLIB_IMPORT_PASTE_H

#include "lutlib/import/importer.h"

/* Leaves only the code in the importer's text, each line under its own number. `*with_prose` is
 * the text in which to look for a chip's name. False, with the reason, where a patch shows only a
 * part of a list that it changes. */
bool paste_unwrap(struct importer *importer, const char **with_prose);

/* Whether there is a word such as 0b10010000, whose digits would pass for hex too. */
bool paste_has_binary_literal(const char *text);

#endif
