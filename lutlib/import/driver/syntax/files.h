/* The files beside a driver. Only regular files inside its own folder are read, and only so many.
 */
#ifndef LUTLIB_IMPORT_DRIVER_SYNTAX_FILES_H
#define LUTLIB_IMPORT_DRIVER_SYNTAX_FILES_H

#include "lutlib/import/driver/syntax/token.h"

/* Makes the input file 0. */
void driver_start(struct driver *driver, struct importer *importer);
/* The number of the file of that name; -1 where it is absent, elsewhere or over a limit. */
int file_beside(struct driver *driver, const char *name);
struct tokens file_tokens(struct driver *driver, uint8_t file);
/* The names of the other files in the same language that hold both texts, in order. Ends with NULL.
 */
const char **files_holding(struct driver *driver, const char *first, const char *second);
/* Where some of a token's text is spelled. */
struct byte_source token_source(const struct driver *driver, const struct token *token);

#endif
