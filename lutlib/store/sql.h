/* Statements with bound values. Text never becomes part of the SQL. */
#ifndef LUTLIB_STORE_SQL_H
#define LUTLIB_STORE_SQL_H

#include <stdint.h>

#include "lutlib/store/database.h"

struct sql_value {
    int type; /* SQLITE_INTEGER and so on; 0 ends a list */
    int64_t integer;
    double real;
    const void *data;
    size_t size;
};

struct sql_value sql_integer(int64_t value);
/* Each of these is NULL in SQL where its value is absent: 0, not finite, NULL, and empty. */
struct sql_value sql_key(int64_t row_id);
struct sql_value sql_real(double value);
struct sql_value sql_text(const char *text);
struct sql_value sql_blob(const void *data, size_t size);

/* Each macro takes the SQL, which must be a literal since it is prepared once, then the values. */
#define SQL_ARGUMENTS(sql, ...) (sql), ((const struct sql_value[]){__VA_ARGS__})
/* A query, for sql_next(). */
#define SQL_QUERY(database, ...) sql_query(database, SQL_ARGUMENTS(__VA_ARGS__, {0}))
/* Runs a statement, and gives the first column of its first row; 0 where there is none. */
#define SQL_INTEGER(database, ...) sql_first_integer(database, SQL_QUERY(database, __VA_ARGS__))
/* Runs an INSERT, and gives the new row's id. */
#define SQL_INSERT(database, ...) sql_insert(database, SQL_QUERY(database, __VA_ARGS__))

sqlite3_stmt *sql_query(struct database *database, const char *sql, const struct sql_value *values);
int64_t sql_first_integer(struct database *database, sqlite3_stmt *query);
int64_t sql_insert(struct database *database, sqlite3_stmt *insert);
/* Steps to the next row. A query that is left before its end lasts as long as the transaction. */
bool sql_next(struct database *database, sqlite3_stmt *query);
/* Runs statements that have no values. */
void sql_script(struct database *database, const char *sql);

/* "" for NULL. Valid until the next row. */
NEVER_NULL const char *sql_column_text(sqlite3_stmt *row, int column);
/* NULL for NULL. Valid until the next row. */
const char *sql_column_optional(sqlite3_stmt *row, int column);
double sql_column_real(sqlite3_stmt *row, int column, double if_null);
/* Appends every column with its length, as input for a hash. */
void sql_serialize_row(sqlite3_stmt *row, struct buffer *out);

#endif
