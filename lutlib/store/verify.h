/* Checking that a store holds what was put into it. */
#ifndef LUTLIB_STORE_VERIFY_H
#define LUTLIB_STORE_VERIFY_H

#include <stdint.h>

#include "lutlib/store/chain.h"

struct verified {
    int64_t revisions;
    struct link head; /* of the ledger's chain */
};

/* STATUS_NO, with an error for each fault, where it does not. */
enum status store_verify(struct database *database, struct verified *verified, struct diags *diags);

#endif
