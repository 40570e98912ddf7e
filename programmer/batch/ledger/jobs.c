/* Jobs in the ledger: keeping their IDs apart, and what is left of them. */
#include <inttypes.h>

#include "lutlib/base/text.h"
#include "lutlib/store/contents.h"
#include "lutlib/store/stamp.h"
#include "programmer/batch/ledger/internal.h"

static enum status load(struct database *database, int64_t definition, struct batch_job *job,
                        struct diags *diags)
{
    struct buffer text = {0};
    contents_get(database, definition, &text);
    const enum status status = database->failure == SQLITE_OK
                                   ? batch_job_thaw(database->path, &text, job, diags)
                                   : STATUS_USAGE;
    buffer_free(&text);
    return status;
}

static void report_taken(const struct batch_job *job, const struct listed_id *item,
                         const char *owner, struct diags *diags)
{
    diag_error(diags, AT(job->list.file, item->line),
               "the ID %s already belongs to job '%s'" REMEDY "remove the ID",
               id_format(&item->id).text, owner);
}

static void check_against_template(const struct batch_job *job, const struct batch_job *other,
                                   struct diags *diags)
{
    if (job->template_text && templates_overlap(&job->template, &other->template))
        diag_error(diags, NOWHERE,
                   "these IDs overlap those that job '%s' already has (%s, %" PRId64 "..%" PRId64
                   ")" REMEDY "choose another range or other text",
                   other->name, other->template_text, other->first_position, other->last_position);
    for (size_t i = 0; i < job->list.count; i++)
        if (template_may_give(&other->template, &job->list.items[i].id))
            report_taken(job, &job->list.items[i], other->name, diags);
}

static void check_against_lists(struct database *database, const struct batch_job *job,
                                struct diags *diags)
{
    for (size_t i = 0; i < job->list.count; i++) {
        sqlite3_stmt *row = SQL_QUERY(
            database, "SELECT name FROM listed_ids JOIN jobs ON id = job WHERE user_id = ?",
            sql_id(&job->list.items[i].id));
        if (sql_next(database, row))
            report_taken(job, &job->list.items[i], sql_column_text(row, 0), diags);
    }
    sqlite3_stmt *row =
        SQL_QUERY(database, "SELECT user_id, name FROM listed_ids JOIN jobs ON id = job");
    while (job->template_text && sql_next(database, row)) {
        const struct unit_id id = sql_column_id(row, 0);
        if (template_may_give(&job->template, &id)) {
            diag_error(diags, NOWHERE,
                       "the ID %s already belongs to job '%s'" REMEDY
                       "choose another range or other text",
                       id_format(&id).text, sql_column_text(row, 1));
            return;
        }
    }
}

static enum status check_job(struct database *database, const struct batch_job *job,
                             struct diags *diags)
{
    if (SQL_INTEGER(database, "SELECT id FROM jobs WHERE name = ?", sql_text(job->name)))
        return diag_fail(diags, STATUS_NO, AT(database->path, 0),
                         "there is already a job '%s', and a job never changes" REMEDY
                         "choose another name",
                         job->name);
    const size_t errors = diags->errors;
    sqlite3_stmt *row = SQL_QUERY(database, "SELECT definition FROM jobs");
    while (sql_next(database, row)) {
        struct batch_job other = {0};
        if (load(database, sqlite3_column_int64(row, 0), &other, diags) == STATUS_OK &&
            other.template_text)
            check_against_template(job, &other, diags);
        batch_job_free(&other);
    }
    check_against_lists(database, job, diags);
    return diags->errors == errors ? STATUS_OK : STATUS_NO;
}

enum status ledger_check_job(struct ledger *ledger, const struct batch_job *job,
                             struct diags *diags)
{
    ledger_begin_reading(ledger);
    return ledger_end_reading(ledger, check_job(ledger->database, job, diags), diags);
}

static void insert_job(struct database *database, const struct batch_job *job, const char *author)
{
    struct buffer text = {0};
    batch_job_freeze(job, &text);
    const int64_t definition = contents_put(database, text.data, text.size);
    buffer_free(&text);
    const int64_t id =
        SQL_INSERT(database, "INSERT INTO jobs VALUES (NULL, ?, ?, ?, ?, FALSE, ?, ?)",
                   sql_text(job->name), sql_integer(definition), sql_integer(job->first_position),
                   sql_integer(job->last_position), sql_text(author), sql_integer(stamp_now_ms()));
    for (size_t i = 0; i < job->list.count; i++)
        SQL_INSERT(database, "INSERT INTO listed_ids VALUES (?, ?, ?)", sql_integer(id),
                   sql_integer((int64_t)i + 1), sql_id(&job->list.items[i].id));
    chain_add(database, CHAIN_JOBS, id, 0);
    chain_add(database, CHAIN_LISTED_IDS, id, 0);
}

enum status ledger_add_job(struct ledger *ledger, const struct batch_job *job, const char *author,
                           struct diags *diags)
{
    database_begin(ledger->database);
    const enum status status = check_job(ledger->database, job, diags);
    if (status == STATUS_OK)
        insert_job(ledger->database, job, author);
    return database_end(ledger->database, status, diags);
}

static enum status unknown_job(struct database *database, const char *name, struct diags *diags)
{
    struct buffer names = {0};
    sqlite3_stmt *row = SQL_QUERY(database, "SELECT name FROM jobs ORDER BY id DESC LIMIT 10");
    while (sql_next(database, row))
        buffer_list_item(&names, sql_column_text(row, 0));
    if (database->failure == SQLITE_OK)
        diag_error(diags, AT(database->path, 0), "there is no job '%s'" REMEDY "%s%s", name,
                   names.size ? "the newest are: " : "make one with 'lutc batch new'",
                   buffer_text(&names));
    buffer_free(&names);
    return STATUS_USAGE;
}

enum status ledger_select_job(struct ledger *ledger, const char *name, struct batch_job *job,
                              struct diags *diags)
{
    struct database *database = ledger->database;
    ledger_begin_reading(ledger);
    sqlite3_stmt *row = SQL_QUERY(
        database, "SELECT id, definition, first_position, last_position FROM jobs WHERE name = ?",
        sql_text(name));
    if (!sql_next(database, row))
        return ledger_end_reading(ledger, unknown_job(database, name, diags), diags);
    ledger->job = sqlite3_column_int64(row, 0);
    const enum status status = load(database, sqlite3_column_int64(row, 1), job, diags);
    /* Only the definition's range was checked against other jobs. */
    if (status == STATUS_OK && (sqlite3_column_int64(row, 2) < job->first_position ||
                                sqlite3_column_int64(row, 3) > job->last_position))
        database_damaged(database, "job '%s' has IDs that it was not made with", name);
    const enum status read = ledger_end_reading(ledger, status, diags);
    return read == STATUS_OK && !ledger->read_only ? ledger_check_colors(ledger, job, diags) : read;
}

/* IDs are given from the bottom of the share, and handed over from its top. */
struct supply ledger_current_supply(struct ledger *ledger)
{
    struct database *database = ledger->database;
    const struct sql_value job = sql_integer(ledger->job);
    struct supply supply = {0};
    sqlite3_stmt *row = SQL_QUERY(
        database,
        "SELECT first_position, last_position, is_part, coalesce((SELECT min(first_position) "
        "FROM handovers WHERE job = ?1), last_position + 1) FROM jobs WHERE id = ?1",
        job);
    if (!sql_next(database, row))
        return supply;
    const int64_t first = sqlite3_column_int64(row, 0);
    const int64_t end = sqlite3_column_int64(row, 3);
    supply.handed_over = sqlite3_column_int64(row, 1) + 1 - end;
    supply.is_split = sqlite3_column_int(row, 2) || supply.handed_over > 0;
    const int64_t after_latest =
        SQL_INTEGER(database, "SELECT max(position) + 1 FROM units WHERE job = ? AND position < ?",
                    job, sql_integer(end));
    supply.next_position = after_latest > first ? after_latest : first;
    supply.left = end - supply.next_position;
    supply.has_unfinished = SQL_INTEGER(database, "SELECT 1 FROM unfinished WHERE job = ?", job);
    row = SQL_QUERY(database, "SELECT user_id FROM listed_ids WHERE job = ? AND position = ?", job,
                    sql_integer(supply.next_position));
    if (sql_next(database, row))
        supply.next_listed = sql_column_id(row, 0);
    return supply;
}

enum status ledger_latest_time(struct ledger *ledger, int64_t *time_ms, struct diags *diags)
{
    ledger_begin_reading(ledger);
    *time_ms = SQL_INTEGER(ledger->database,
                           "SELECT max(time_ms, coalesce((SELECT time_ms FROM attempts WHERE job = "
                           "?1 ORDER BY id DESC LIMIT 1), 0)) FROM jobs WHERE id = ?1",
                           sql_integer(ledger->job));
    return ledger_end_reading(ledger, STATUS_OK, diags);
}

enum status ledger_supply(struct ledger *ledger, struct supply *supply, struct diags *diags)
{
    ledger_begin_reading(ledger);
    *supply = ledger_current_supply(ledger);
    return ledger_end_reading(ledger, STATUS_OK, diags);
}
