/* What lutc uses of SQLite. */
#ifndef LUTLIB_STORE_SQLITE_H
#define LUTLIB_STORE_SQLITE_H

#include <sqlite3.h>

#include "lutlib/base/on_demand.h"

#define sqlite3_bind_blob64 ON_DEMAND(LIBRARY_SQLITE, sqlite3_bind_blob64)
#define sqlite3_bind_double ON_DEMAND(LIBRARY_SQLITE, sqlite3_bind_double)
#define sqlite3_bind_int64 ON_DEMAND(LIBRARY_SQLITE, sqlite3_bind_int64)
#define sqlite3_bind_null ON_DEMAND(LIBRARY_SQLITE, sqlite3_bind_null)
#define sqlite3_bind_text64 ON_DEMAND(LIBRARY_SQLITE, sqlite3_bind_text64)
#define sqlite3_busy_timeout ON_DEMAND(LIBRARY_SQLITE, sqlite3_busy_timeout)
#define sqlite3_close ON_DEMAND(LIBRARY_SQLITE, sqlite3_close)
#define sqlite3_column_blob ON_DEMAND(LIBRARY_SQLITE, sqlite3_column_blob)
#define sqlite3_column_bytes ON_DEMAND(LIBRARY_SQLITE, sqlite3_column_bytes)
#define sqlite3_column_count ON_DEMAND(LIBRARY_SQLITE, sqlite3_column_count)
#define sqlite3_column_double ON_DEMAND(LIBRARY_SQLITE, sqlite3_column_double)
#define sqlite3_column_int ON_DEMAND(LIBRARY_SQLITE, sqlite3_column_int)
#define sqlite3_column_int64 ON_DEMAND(LIBRARY_SQLITE, sqlite3_column_int64)
#define sqlite3_column_text ON_DEMAND(LIBRARY_SQLITE, sqlite3_column_text)
#define sqlite3_column_type ON_DEMAND(LIBRARY_SQLITE, sqlite3_column_type)
#define sqlite3_db_config ON_DEMAND(LIBRARY_SQLITE, sqlite3_db_config)
#define sqlite3_db_filename ON_DEMAND(LIBRARY_SQLITE, sqlite3_db_filename)
#define sqlite3_db_release_memory ON_DEMAND(LIBRARY_SQLITE, sqlite3_db_release_memory)
#define sqlite3_errmsg ON_DEMAND(LIBRARY_SQLITE, sqlite3_errmsg)
#define sqlite3_exec ON_DEMAND(LIBRARY_SQLITE, sqlite3_exec)
#define sqlite3_file_control ON_DEMAND(LIBRARY_SQLITE, sqlite3_file_control)
#define sqlite3_filename_wal ON_DEMAND(LIBRARY_SQLITE, sqlite3_filename_wal)
#define sqlite3_finalize ON_DEMAND(LIBRARY_SQLITE, sqlite3_finalize)
#define sqlite3_get_autocommit ON_DEMAND(LIBRARY_SQLITE, sqlite3_get_autocommit)
#define sqlite3_last_insert_rowid ON_DEMAND(LIBRARY_SQLITE, sqlite3_last_insert_rowid)
#define sqlite3_open_v2 ON_DEMAND(LIBRARY_SQLITE, sqlite3_open_v2)
#define sqlite3_prepare_v2 ON_DEMAND(LIBRARY_SQLITE, sqlite3_prepare_v2)
#define sqlite3_randomness ON_DEMAND(LIBRARY_SQLITE, sqlite3_randomness)
#define sqlite3_reset ON_DEMAND(LIBRARY_SQLITE, sqlite3_reset)
#define sqlite3_sleep ON_DEMAND(LIBRARY_SQLITE, sqlite3_sleep)
#define sqlite3_step ON_DEMAND(LIBRARY_SQLITE, sqlite3_step)
#define sqlite3_system_errno ON_DEMAND(LIBRARY_SQLITE, sqlite3_system_errno)
#define sqlite3_wal_checkpoint ON_DEMAND(LIBRARY_SQLITE, sqlite3_wal_checkpoint)
#define sqlite3_wal_hook ON_DEMAND(LIBRARY_SQLITE, sqlite3_wal_hook)

#endif
