/* Telling our databases from others, and bringing them up to date with schemas/migrations/. */
#ifndef LUTLIB_STORE_SCHEMA_H
#define LUTLIB_STORE_SCHEMA_H

#include "lutlib/store/database.h"

/* For database_open(): the first thing to touch a file. */
enum status schema_prepare(struct database *database, enum database_access access,
                           struct diags *diags);

#endif
