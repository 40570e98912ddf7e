#include "lutlib/store/verify.h"

#include <inttypes.h>

#include "lutlib/base/text.h"
#include "lutlib/store/revision.h"
#include "lutlib/store/sql.h"

static void report(const struct database *database, const char *subject, const char *fault,
                   struct diags *diags)
{
    diag_error(diags, AT(database->path, 0), "%s %s" REMEDY "restore a backup", subject, fault);
}

static void verify_structure(struct database *database, struct diags *diags)
{
    sqlite3_stmt *row = SQL_QUERY(database, "PRAGMA integrity_check");
    while (sql_next(database, row))
        if (!text_equal(sql_column_text(row, 0), "ok"))
            report(database, "the file is damaged:", sql_column_text(row, 0), diags);
    row = SQL_QUERY(database, "SELECT DISTINCT 'the table ' || \"table\", 'needs ' || parent || "
                              "' that are missing' FROM pragma_foreign_key_check");
    while (sql_next(database, row))
        report(database, sql_column_text(row, 0), sql_column_text(row, 1), diags);
    row = SQL_QUERY(database,
                    "SELECT name FROM revisions GROUP BY name HAVING count(*) != max(number)");
    while (sql_next(database, row))
        report(database, sql_column_text(row, 0), "has lost a revision", diags);
}

/* `unfinished` is outside the chain, but follows from the outcomes. */
static void verify_units(struct database *database, struct diags *diags)
{
    sqlite3_stmt *row =
        SQL_QUERY(database, "SELECT 'the unit hex:' || hex(user_id) FROM units AS u WHERE "
                            "EXISTS (SELECT 1 FROM unfinished WHERE unit = u.id AND job = u.job) = "
                            "EXISTS (SELECT 1 FROM attempts JOIN outcomes ON attempt = id WHERE "
                            "unit = u.id AND +outcome = 'pass')");
    while (diags->dropped == 0 && sql_next(database, row))
        report(database, sql_column_text(row, 0), "has a changed outcome", diags);
}

static void report_users(struct database *database, int64_t id, struct diags *diags)
{
    sqlite3_stmt *row =
        SQL_QUERY(database,
                  "SELECT name || '@' || number, CASE ?1 WHEN source THEN 'has a changed source' "
                  "WHEN profile THEN 'has a changed profile' WHEN findings THEN 'has changed "
                  "findings' ELSE 'has a changed image' END FROM revisions WHERE ?1 IN (source, "
                  "profile, findings) OR id IN (SELECT revision FROM images WHERE registers = ?1)",
                  sql_integer(id));
    const size_t errors = diags->errors;
    while (sql_next(database, row))
        report(database, sql_column_text(row, 0), sql_column_text(row, 1), diags);
    if (diags->errors == errors)
        report(database, "a batch job", "has changed", diags);
}

static void verify_contents(struct database *database, struct diags *diags)
{
    sqlite3_stmt *row = SQL_QUERY(database, "SELECT id, bytes, sha256 FROM contents");
    while (diags->dropped == 0 && sql_next(database, row)) {
        const void *bytes = sqlite3_column_blob(row, 1);
        const struct sha256 hash = sha256_of(bytes, (size_t)sqlite3_column_bytes(row, 1));
        if (!text_equal(hash.text, sql_column_text(row, 2)))
            report_users(database, sqlite3_column_int64(row, 0), diags);
    }
}

static int64_t verify_revisions(struct database *database, struct diags *diags)
{
    int64_t count = 0;
    sqlite3_stmt *row =
        SQL_QUERY(database, "SELECT id, sha256, name || '@' || number FROM revisions");
    for (; sql_next(database, row); count++) {
        const struct sha256 hash = revision_sha256(database, sqlite3_column_int64(row, 0));
        if (!text_equal(hash.text, sql_column_text(row, 1)))
            report(database, sql_column_text(row, 2), "does not match its SHA-256", diags);
    }
    return count;
}

enum status store_verify(struct database *database, struct verified *verified, struct diags *diags)
{
    const size_t errors = diags->errors;
    database_begin_reading(database);
    verify_structure(database, diags);
    verify_contents(database, diags);
    verified->revisions = verify_revisions(database, diags);
    tags_verify(database, diags);
    verify_units(database, diags);
    chain_verify(database, diags);
    verified->head = database->schema < CHAIN_SCHEMA ? (struct link){0} : chain_head(database);
    if (database->schema < CHAIN_SCHEMA && SQL_INTEGER(database, "SELECT 1 FROM jobs"))
        diag_note(diags, AT(database->path, 0),
                  "this ledger is from an older lutc, so its times, names and readings cannot be "
                  "checked until a command writes to the store and adds their hashes");
    return database_end(database, diags->errors > errors ? STATUS_NO : STATUS_OK, diags);
}
