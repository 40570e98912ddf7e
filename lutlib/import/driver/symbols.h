/* The words of --symbol: NAME, Class::NAME, STRUCT.FIELD, NAME[2], node/property, NAME@LINE. */
#ifndef LUTLIB_IMPORT_DRIVER_SYMBOLS_H
#define LUTLIB_IMPORT_DRIVER_SYMBOLS_H

#include "lutlib/import/driver/candidates.h"

/* STATUS_USAGE, with what there is to choose from, where a name is unknown or ambiguous. */
enum status pick_symbols(struct driver *driver, const struct candidates *candidates,
                         const char *symbols, struct pick *pick);
/* What --symbol takes to pick the candidate. */
const char *candidate_symbol(struct driver *driver, const struct candidate *candidate);
/* The first few candidates' symbols, for a message. */
const char *candidates_text(struct driver *driver, const struct candidates *candidates);

#endif
