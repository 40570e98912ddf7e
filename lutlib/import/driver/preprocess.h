/* The C preprocessor, for one file whose headers and compiler flags are not known.
 *
 * An #if that the file does not decide keeps all its branches, and marks their tokens. A macro
 * whose meaning rests on such an #if becomes a doubt. */
#ifndef LUTLIB_IMPORT_DRIVER_PREPROCESS_H
#define LUTLIB_IMPORT_DRIVER_PREPROCESS_H

#include "lutlib/import/driver/token.h"

/* Replaces the driver's tokens. A macro that holds a list is appended as `NAME = {..};`. False,
 * with the reason, where the file nests or expands past all reason. */
bool driver_preprocess(struct driver *driver);

#endif
