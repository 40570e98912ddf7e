/* What the production line needs of SQLite's write-ahead log, beyond SQLite's own use of it. */
#ifndef LUTLIB_STORE_LOG_FILE_H
#define LUTLIB_STORE_LOG_FILE_H

#include <stdint.h>

#include "lutlib/store/database.h"

/* Claims disk space now, so that later commits of up to `pages` in all need no more. Where there
 * is none, that is a failure of the database. Call it inside a transaction that writes. */
void log_keep_room(struct database *database, unsigned pages);

/* Whether the file and its log still have their names. What is written to one that was deleted or
 * replaced is lost. Call it after log_keep_room(). */
bool log_is_in_place(struct database *database);

/* Holds a numbered mark until the database is closed or the process dies, however it dies. */
void log_hold_mark(struct database *database, int64_t mark);
/* Whether another connection holds it. */
bool log_mark_is_held(struct database *database, int64_t mark);

#endif
