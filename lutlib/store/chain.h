/* The hash chain over the ledger's rows. Whoever adds a row links it in the same transaction. */
#ifndef LUTLIB_STORE_CHAIN_H
#define LUTLIB_STORE_CHAIN_H

#include <stdint.h>

#include "lutlib/base/sha256.h"
#include "lutlib/store/database.h"

#define CHAIN_SCHEMA 3 /* the first that has a chain */

enum chain_table {
    CHAIN_JOBS,
    CHAIN_LISTED_IDS, /* by job: the whole list */
    CHAIN_HANDOVERS,  /* by job, with the first position as its subkey */
    CHAIN_RUNS,
    CHAIN_UNITS,
    CHAIN_ATTEMPTS,
    CHAIN_OUTCOMES,
    CHAIN_TABLE_COUNT,
};

struct link {
    int64_t number; /* 0 before the first */
    struct sha256 hash;
};

/* Does nothing where there is no such row. */
void chain_add(struct database *database, enum chain_table table, int64_t key, int64_t subkey);
/* Links the rows whose keys and subkeys a query gives. */
void chain_add_each(struct database *database, enum chain_table table, sqlite3_stmt *keys);
/* Links every row with a higher key. */
void chain_add_after(struct database *database, enum chain_table table, int64_t key);

struct link chain_head(struct database *database);
/* Whether the chain still has a link that was once its head. */
bool chain_has(struct database *database, const struct link *link);
/* Reports each row that is changed or missing, and rows that have no link. */
void chain_verify(struct database *database, struct diags *diags);

#endif
