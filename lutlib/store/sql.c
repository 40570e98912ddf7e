#include "lutlib/store/sql.h"

#include <math.h>
#include <string.h>

struct sql_value sql_integer(int64_t value)
{
    return (struct sql_value){.type = SQLITE_INTEGER, .integer = value};
}

struct sql_value sql_key(int64_t row_id)
{
    return (struct sql_value){.type = row_id ? SQLITE_INTEGER : SQLITE_NULL, .integer = row_id};
}

struct sql_value sql_real(double value)
{
    return (struct sql_value){.type = isfinite(value) ? SQLITE_FLOAT : SQLITE_NULL, .real = value};
}

struct sql_value sql_text(const char *text)
{
    return (struct sql_value){
        .type = text ? SQLITE_TEXT : SQLITE_NULL, .data = text, .size = text ? strlen(text) : 0};
}

struct sql_value sql_blob(const void *data, size_t size)
{
    return (struct sql_value){.type = size ? SQLITE_BLOB : SQLITE_NULL, .data = data, .size = size};
}

static sqlite3_stmt *prepare(struct database *database, const char *sql)
{
    for (size_t i = 0; i < database->prepared_count; i++)
        if (database->prepared[i].sql == sql)
            return database->prepared[i].statement;
    sqlite3_stmt *statement = NULL;
    if (database_check(database, sqlite3_prepare_v2(database->handle, sql, -1, &statement, NULL)))
        *ARENA_PUSH(&database->arena, database->prepared, database->prepared_count) =
            (struct prepared){sql, statement};
    return statement;
}

static int bind_value(sqlite3_stmt *statement, int index, const struct sql_value *value)
{
    switch (value->type) {
    case SQLITE_INTEGER:
        return sqlite3_bind_int64(statement, index, value->integer);
    case SQLITE_FLOAT:
        return sqlite3_bind_double(statement, index, value->real);
    case SQLITE_TEXT:
        return sqlite3_bind_text64(statement, index, value->data, value->size, SQLITE_TRANSIENT,
                                   SQLITE_UTF8);
    case SQLITE_BLOB:
        return sqlite3_bind_blob64(statement, index, value->data, value->size, SQLITE_TRANSIENT);
    default:
        return sqlite3_bind_null(statement, index);
    }
}

sqlite3_stmt *sql_query(struct database *database, const char *sql, const struct sql_value *values)
{
    sqlite3_stmt *statement = database->failure == SQLITE_OK ? prepare(database, sql) : NULL;
    sqlite3_reset(statement);
    for (int i = 0; statement && values[i].type; i++)
        database_check(database, bind_value(statement, i + 1, &values[i]));
    return statement;
}

bool sql_next(struct database *database, sqlite3_stmt *query)
{
    if (database->failure != SQLITE_OK)
        return false;
    const int code = sqlite3_step(query);
    database_check(database, code);
    if (code != SQLITE_ROW)
        sqlite3_reset(query);
    return code == SQLITE_ROW;
}

int64_t sql_first_integer(struct database *database, sqlite3_stmt *query)
{
    const int64_t value = sql_next(database, query) ? sqlite3_column_int64(query, 0) : 0;
    sqlite3_reset(query);
    return value;
}

int64_t sql_insert(struct database *database, sqlite3_stmt *insert)
{
    sql_next(database, insert);
    return database->failure == SQLITE_OK ? sqlite3_last_insert_rowid(database->handle) : 0;
}

void sql_script(struct database *database, const char *sql)
{
    if (database->failure == SQLITE_OK)
        database_check(database, sqlite3_exec(database->handle, sql, NULL, NULL, NULL));
}

const char *sql_column_optional(sqlite3_stmt *row, int column)
{
    return (const char *)sqlite3_column_text(row, column);
}

const char *sql_column_text(sqlite3_stmt *row, int column)
{
    const char *text = sql_column_optional(row, column);
    return text ? text : "";
}

double sql_column_real(sqlite3_stmt *row, int column, double if_null)
{
    const bool is_null = sqlite3_column_type(row, column) == SQLITE_NULL;
    return is_null ? if_null : sqlite3_column_double(row, column);
}

void sql_serialize_row(sqlite3_stmt *row, struct buffer *out)
{
    for (int column = 0; column < sqlite3_column_count(row); column++) {
        const int type = sqlite3_column_type(row, column);
        /* How SQLite spells a real number differs between its versions. */
        if (type == SQLITE_FLOAT) {
            const union {
                double real;
                unsigned long long bits;
            } value = {sqlite3_column_double(row, column)};
            buffer_printf(out, "%016llx;", value.bits);
        } else if (type == SQLITE_NULL) {
            buffer_putc(out, ';');
        } else {
            const char *text = sql_column_text(row, column);
            const size_t size = (size_t)sqlite3_column_bytes(row, column);
            buffer_printf(out, "%zu:", size);
            buffer_append(out, text, size);
        }
    }
}
