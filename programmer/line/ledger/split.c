/* Handing shares of a job's IDs to new databases.
 *
 * Each is filled only after this ledger has given its share up. So a crash can leave IDs with
 * nobody, but never with two. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lutlib/base/number.h"
#include "lutlib/store/contents.h"
#include "lutlib/store/log_file.h"
#include "lutlib/store/stamp.h"
#include "programmer/line/ledger/internal.h"

#define SPARE_PAGES 16

static enum status create_part(const char *path, struct database **part, struct diags *diags)
{
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "cannot make this file: %s; each part needs a new one", strerror(errno));
    close(descriptor);
    const enum status status = database_open(path, DATABASE_CREATE, part, diags);
    if (status != STATUS_OK)
        unlink(path);
    return status;
}

static enum status divide(struct supply supply, struct share *shares, int64_t share_count,
                          int64_t count, struct diags *diags)
{
    if (supply.left / share_count < (count ? count : 1))
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the job has %" PRId64 " ID%s left here, which is too few; ask for fewer",
                         supply.left, number_plural((uint64_t)supply.left));
    const int64_t total = count ? count * share_count : supply.left;
    int64_t next = supply.next_position + supply.left - total;
    for (int64_t i = 0; i < share_count; i++) {
        shares[i].first_position = next;
        next += total / share_count + (i < total % share_count);
        shares[i].last_position = next - 1;
    }
    return STATUS_OK;
}

/* Writes the part as far as its commit, so that a full disk shows while nothing is given up. */
static void fill_part(struct ledger *ledger, const struct share *share, struct database *part)
{
    struct database *whole = ledger->database;
    const struct sql_value first = sql_integer(share->first_position);
    const struct sql_value last = sql_integer(share->last_position);
    sqlite3_stmt *row =
        SQL_QUERY(whole, "SELECT name, definition, author, time_ms FROM jobs WHERE id = ?",
                  sql_integer(ledger->job));
    if (!sql_next(whole, row))
        return;
    struct buffer text = {0};
    contents_get(whole, sqlite3_column_int64(row, 1), &text);
    database_begin(part);
    const int64_t definition = contents_put(part, text.data, text.size);
    buffer_free(&text);
    const int64_t job =
        SQL_INSERT(part, "INSERT INTO jobs VALUES (NULL, ?, ?, ?, ?, TRUE, ?, ?)",
                   sql_text(sql_column_text(row, 0)), sql_integer(definition), first, last,
                   sql_text(sql_column_text(row, 2)), sql_integer(sqlite3_column_int64(row, 3)));
    /* The whole list goes along, so that no job made there can take another part's IDs. */
    row = SQL_QUERY(whole, "SELECT position, user_id FROM listed_ids WHERE job = ?",
                    sql_integer(ledger->job));
    while (sql_next(whole, row)) {
        const struct unit_id id = sql_column_id(row, 1);
        SQL_INSERT(part, "INSERT INTO listed_ids VALUES (?, ?, ?)", sql_integer(job),
                   sql_integer(sqlite3_column_int64(row, 0)), sql_id(&id));
    }
    log_keep_room(part, (unsigned)SQL_INTEGER(part, "PRAGMA page_count") + SPARE_PAGES);
}

static enum status hand_over(struct ledger *ledger, const struct share *share, const char *author,
                             struct database **part, struct diags *diags)
{
    const enum status status = create_part(share->location, part, diags);
    if (status != STATUS_OK)
        return status;
    fill_part(ledger, share, *part);
    SQL_INSERT(ledger->database, "INSERT INTO handovers VALUES (?, ?, ?, ?, ?, ?)",
               sql_integer(ledger->job), sql_integer(share->first_position),
               sql_integer(share->last_position), sql_text(share->location), sql_text(author),
               sql_integer(stamp_now_ms()));
    return database_status(*part, diags);
}

enum status ledger_split(struct ledger *ledger, struct share *shares, size_t share_count,
                         int64_t count, const char *author, struct diags *diags)
{
    struct database **parts = memory_new(share_count, sizeof *parts);
    database_begin(ledger->database);
    const struct supply supply = ledger_current_supply(ledger);
    enum status status = database_status(ledger->database, diags);
    if (status == STATUS_OK)
        status = divide(supply, shares, (int64_t)share_count, count, diags);
    for (size_t i = 0; i < share_count && status == STATUS_OK; i++)
        status = hand_over(ledger, &shares[i], author, &parts[i], diags);
    const enum status given_up = database_end(ledger->database, status, diags);
    status = given_up;
    for (size_t i = 0; i < share_count && parts[i]; i++) {
        const enum status filled = database_end(parts[i], given_up, diags);
        status = filled > status ? filled : status;
        database_close(parts[i]);
        if (given_up != STATUS_OK)
            unlink(shares[i].location);
    }
    free(parts);
    return status;
}
