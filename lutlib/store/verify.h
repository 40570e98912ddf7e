/* Checking that a store holds what was put into it. */
#ifndef LUTLIB_STORE_VERIFY_H
#define LUTLIB_STORE_VERIFY_H

#include <stdint.h>

#include "lutlib/store/database.h"

/* STATUS_NO, with an error for each fault, where it does not. */
enum status store_verify(struct database *database, int64_t *revision_count, struct diags *diags);

#endif
