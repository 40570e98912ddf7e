/* Telling our databases from others, and bringing them up to date with schemas/migrations/. */
#ifndef LUTLIB_STORE_SCHEMA_H
#define LUTLIB_STORE_SCHEMA_H

#include "lutlib/store/database.h"

/* For database_open(): the first thing to touch a file. A failure of the database is left for the
 * caller to report. `*is_in_use` means that it needs an upgrade, and another program has it open.
 */
enum status schema_prepare(struct database *database, enum database_access access, bool *is_in_use,
                           struct diags *diags);

#endif
