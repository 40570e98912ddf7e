#include "lutlib/store/chain.h"

#include <inttypes.h>
#include <stdio.h>

#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "lutlib/store/sql.h"

#define STOP_THE_LINE "stop the line, and compare the store with a backup"

#define KEYS(table, key, subkey) "SELECT DISTINCT " key ", " subkey " FROM " table
#define TABLE(table, key, subkey, columns)                                                         \
    .name = (table),                                                                               \
    .rows = "SELECT " columns " FROM " table " WHERE " key " = ? AND " subkey " = ? ORDER BY 1",   \
    .keys_after = KEYS(table, key, subkey) " WHERE " key " > ? ORDER BY 1",                        \
    .count = "SELECT count(*) FROM (" KEYS(table, key, subkey) ") AS keys"
#define UNIT_OF_ATTEMPT                                                                            \
    "SELECT hex(user_id) FROM attempts AS a JOIN units AS u ON u.id = a.unit WHERE a.id = ?"

/* Stored hashes rest on these names and columns, so a new column needs a new entry. */
static const struct chained {
    const char *name;
    const char *rows;
    const char *keys_after;
    const char *count;
    const char *unit; /* the ID that a row is about; or NULL */
} tables[CHAIN_TABLE_COUNT] = {
    [CHAIN_JOBS] = {TABLE("jobs", "id", "0",
                          "id, name, (SELECT sha256 FROM contents AS c WHERE c.id = definition), "
                          "first_position, last_position, is_part, author, time_ms")},
    [CHAIN_LISTED_IDS] = {TABLE("listed_ids", "job", "0", "position, job, user_id")},
    [CHAIN_HANDOVERS] = {TABLE("handovers", "job", "first_position",
                               "job, first_position, last_position, file, author, time_ms")},
    [CHAIN_RUNS] = {TABLE("runs", "id", "0",
                          "id, token, job, station, operator, is_virtual, lutc_version")},
    [CHAIN_UNITS] = {TABLE("units", "id", "0", "id, job, position, user_id, twin, run, sequence"),
                     .unit = "SELECT hex(user_id) FROM units WHERE id = ?"},
    [CHAIN_ATTEMPTS] = {TABLE("attempts", "id", "0",
                              "id, job, run, sequence, unit, time_ms, adapter, barcode, "
                              "temperature_c, vcom_code, vcom_v, burn_sha256, with_waveform, "
                              "chip_assumed"),
                        .unit = UNIT_OF_ATTEMPT},
    [CHAIN_OUTCOMES] = {TABLE("outcomes", "attempt", "0",
                              "attempt, outcome, cause, reason, cycle_ms, id_read"),
                        .unit = UNIT_OF_ATTEMPT},
};

/* From the first two columns. */
static struct link link_from_row(sqlite3_stmt *row)
{
    struct link link = {.number = sqlite3_column_int64(row, 0)};
    snprintf(link.hash.text, sizeof link.hash.text, "%s", sql_column_text(row, 1));
    return link;
}

/* Takes the hash of the link before to that of this one. False where the row is not there. */
static bool hash_rows(struct database *database, const struct chained *table, int64_t key,
                      int64_t subkey, struct sha256 *hash)
{
    struct buffer text = {0};
    sqlite3_stmt *row = SQL_QUERY(database, table->rows, sql_integer(key), sql_integer(subkey));
    while (sql_next(database, row)) {
        buffer_truncate(&text, 0);
        BUFFER_JOIN(&text, hash->text, table->name);
        /* An ID that has become text has the same bytes, but no query finds it. */
        for (int column = 0; column < sqlite3_column_count(row); column++)
            buffer_putc(&text, (char)('0' + sqlite3_column_type(row, column)));
        sql_serialize_row(row, &text);
        *hash = sha256_of(text.data, text.size);
    }
    const bool found = text.size > 0;
    buffer_free(&text);
    return found;
}

struct link chain_head(struct database *database)
{
    struct link head = {0};
    sqlite3_stmt *row = SQL_QUERY(database, "SELECT link, sha256 FROM chain_head");
    if (sql_next(database, row))
        head = link_from_row(row);
    else
        database_damaged(database, "the head of the ledger's hash chain is missing");
    sqlite3_reset(row);
    return head;
}

static void append_link(struct database *database, enum chain_table table, int64_t key,
                        int64_t subkey, struct link *head)
{
    if (hash_rows(database, &tables[table], key, subkey, &head->hash))
        SQL_INSERT(database, "INSERT INTO links VALUES (?, ?, ?, ?, ?)",
                   sql_integer(++head->number), sql_text(tables[table].name), sql_integer(key),
                   sql_integer(subkey), sql_text(head->hash.text));
}

static void save_head(struct database *database, const struct link *head)
{
    SQL_INTEGER(database, "UPDATE chain_head SET link = ?, sha256 = ?", sql_integer(head->number),
                sql_text(head->hash.text));
}

void chain_add(struct database *database, enum chain_table table, int64_t key, int64_t subkey)
{
    struct link head = chain_head(database);
    append_link(database, table, key, subkey, &head);
    save_head(database, &head);
}

void chain_add_each(struct database *database, enum chain_table table, sqlite3_stmt *keys)
{
    struct link head = chain_head(database);
    while (sql_next(database, keys))
        append_link(database, table, sqlite3_column_int64(keys, 0), sqlite3_column_int64(keys, 1),
                    &head);
    save_head(database, &head);
}

void chain_add_after(struct database *database, enum chain_table table, int64_t key)
{
    chain_add_each(database, table,
                   SQL_QUERY(database, tables[table].keys_after, sql_integer(key)));
}

bool chain_has(struct database *database, const struct link *link)
{
    return link->number == 0 ||
           SQL_INTEGER(database, "SELECT 1 FROM links WHERE id = ? AND sha256 = ?",
                       sql_integer(link->number), sql_text(link->hash.text));
}

static void report_row(struct database *database, const struct chained *table, int64_t key,
                       const char *fault, struct diags *diags)
{
    struct buffer unit = {0};
    sqlite3_stmt *row = table->unit ? SQL_QUERY(database, table->unit, sql_integer(key)) : NULL;
    if (row && sql_next(database, row))
        buffer_printf(&unit, ", for the unit hex:%s,", sql_column_text(row, 0));
    if (database->failure == SQLITE_OK)
        diag_error(diags, AT(database->path, 0),
                   "row %" PRId64 " of the ledger's table '%s'%s %s" REMEDY STOP_THE_LINE, key,
                   table->name, buffer_text(&unit), fault);
    buffer_free(&unit);
}

static void report_gap(const struct database *database, int64_t after, int64_t last,
                       struct diags *diags)
{
    diag_error(diags, AT(database->path, 0),
               "the ledger has lost %" PRId64
               " record%s after record %" PRId64 REMEDY STOP_THE_LINE,
               last - after, number_plural((uint64_t)(last - after)), after);
}

/* Each link is checked against the stored one before, so that a fault is named where it is. */
static struct link verify_links(struct database *database, int64_t linked[CHAIN_TABLE_COUNT],
                                struct diags *diags)
{
    struct link before = {0};
    sqlite3_stmt *row = SQL_QUERY(
        database, "SELECT id, sha256, table_name, row_key, row_subkey FROM links ORDER BY id");
    while (diags->dropped == 0 && sql_next(database, row)) {
        const struct link link = link_from_row(row);
        const int64_t key = sqlite3_column_int64(row, 3);
        const bool follows = link.number == before.number + 1;
        size_t table = 0; /* for an unknown name the last, whose hash will not match */
        while (table + 1 < CHAIN_TABLE_COUNT &&
               !text_equal(tables[table].name, sql_column_text(row, 2)))
            table++;
        const bool found =
            hash_rows(database, &tables[table], key, sqlite3_column_int64(row, 4), &before.hash);
        linked[table] += found;
        if (!follows)
            report_gap(database, before.number, link.number - 1, diags);
        if (!found)
            report_row(database, &tables[table], key, "is missing", diags);
        else if (follows && !text_equal(before.hash.text, link.hash.text))
            report_row(database, &tables[table], key, "has changed", diags);
        before = link;
    }
    return before;
}

void chain_verify(struct database *database, struct diags *diags)
{
    if (database->schema < CHAIN_SCHEMA)
        return;
    int64_t linked[CHAIN_TABLE_COUNT] = {0};
    const struct link last = verify_links(database, linked, diags);
    const struct link head = chain_head(database);
    if (database->failure != SQLITE_OK || diags->dropped > 0)
        return;
    if (last.number < head.number)
        report_gap(database, last.number, head.number, diags);
    else if (last.number > head.number || !text_equal(last.hash.text, head.hash.text))
        diag_error(diags, AT(database->path, 0),
                   "the head of the ledger's hash chain has changed" REMEDY STOP_THE_LINE);
    for (size_t table = 0; table < CHAIN_TABLE_COUNT; table++) {
        const int64_t extra = SQL_INTEGER(database, tables[table].count) - linked[table];
        if (extra > 0)
            diag_error(diags, AT(database->path, 0),
                       "the ledger's table '%s' has %" PRId64
                       " row%s outside the hash chain" REMEDY STOP_THE_LINE,
                       tables[table].name, extra, number_plural((uint64_t)extra));
    }
}
