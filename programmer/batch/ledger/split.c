/* Handing shares of a job's IDs to new databases.
 *
 * Each part is staged under a hidden name, and gets its own only after this ledger has given the
 * share up. So no crash leaves an ID with two, and the same split again names what one left. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/base/file_guard.h"
#include "lutlib/base/number.h"
#include "lutlib/store/contents.h"
#include "lutlib/store/stamp.h"
#include "programmer/batch/ledger/internal.h"

struct split {
    struct ledger *ledger;
    struct share *shares;
    size_t share_count;
    const char **staged; /* for each share, the file that awaits its name; or NULL */
    struct arena arena;
};

static const char *folder_of(struct arena *arena, const char *path)
{
    return arena_printf(arena, "%.*s.", (int)(file_base_name(path) - path), path);
}

/* The time ties the file to its handover: one staged for a split that never stood has another. */
static const char *staged_path(struct arena *arena, const char *path, int64_t time_ms)
{
    return arena_printf(arena, "%s/.lutc-%" PRId64 "-%s", folder_of(arena, path), time_ms,
                        file_base_name(path));
}

/* SQLite would replay the log of an earlier file of that name into the new one. */
static enum status check_is_new(struct arena *arena, const char *path, struct diags *diags)
{
    static const char *const endings[] = {"", "-wal", "-journal"};
    if (!*path)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "a part's name is empty" REMEDY "name a new file");
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        const char *file = arena_printf(arena, "%s%s", path, endings[i]);
        if (access(file, F_OK) == 0)
            return diag_fail(diags, STATUS_USAGE, AT(file, 0),
                             "this file exists" REMEDY "give each part a new name");
    }
    return STATUS_OK;
}

static enum status divide(struct supply supply, struct share *shares, int64_t share_count,
                          int64_t count, struct diags *diags)
{
    if (supply.left / share_count < (count ? count : 1))
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the job has %" PRId64 " ID%s left here, which is too few" REMEDY
                         "ask for fewer",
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
    /* Without a log, the commit leaves all of it in the one file that is renamed. */
    sql_script(part, "PRAGMA journal_mode = DELETE");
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
    chain_add(part, CHAIN_JOBS, job, 0);
    chain_add(part, CHAIN_LISTED_IDS, job, 0);
}

static enum status stage(struct split *split, size_t index, int64_t time_ms, struct diags *diags)
{
    const struct share *share = &split->shares[index];
    if (check_is_new(&split->arena, share->location, diags) != STATUS_OK ||
        file_guard_check(share->location, diags) != STATUS_OK)
        return STATUS_USAGE;
    const char *path = staged_path(&split->arena, share->location, time_ms);
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor < 0)
        return diag_fail(diags, STATUS_USAGE, AT(share->location, 0),
                         "cannot make this file: %s" REMEDY "give each part a new name",
                         strerror(errno));
    close(descriptor);
    split->staged[index] = path;
    struct database *part;
    enum status status = database_open(path, DATABASE_CREATE, &part, diags);
    if (status == STATUS_OK) {
        fill_part(split->ledger, share, part);
        status = database_end(part, STATUS_OK, diags);
    }
    database_close(part);
    return status;
}

static enum status hand_over(struct split *split, int64_t count, const char *author,
                             struct diags *diags)
{
    struct database *database = split->ledger->database;
    const struct supply supply = ledger_current_supply(split->ledger);
    const int64_t time_ms = stamp_now_ms();
    enum status status = database_status(database, diags);
    if (status == STATUS_OK)
        status = divide(supply, split->shares, (int64_t)split->share_count, count, diags);
    for (size_t i = 0; i < split->share_count && status == STATUS_OK; i++) {
        const struct share *share = &split->shares[i];
        status = stage(split, i, time_ms, diags);
        SQL_INSERT(database, "INSERT INTO handovers VALUES (?, ?, ?, ?, ?, ?)",
                   sql_integer(split->ledger->job), sql_integer(share->first_position),
                   sql_integer(share->last_position), sql_text(share->location), sql_text(author),
                   sql_integer(time_ms));
        chain_add(database, CHAIN_HANDOVERS, split->ledger->job, share->first_position);
    }
    status = database_end(database, status, diags);
    for (size_t i = 0; i < split->share_count && status != STATUS_OK; i++)
        if (split->staged[i])
            unlink(split->staged[i]);
    return status;
}

/* Gives whether every share was handed over before, and some part still awaits its name. */
static bool find_interrupted(struct split *split)
{
    struct database *database = split->ledger->database;
    const char **staged = arena_new(&split->arena, split->share_count, sizeof *staged);
    bool any_waits = false;
    for (size_t i = 0; i < split->share_count; i++) {
        struct share *share = &split->shares[i];
        sqlite3_stmt *row =
            SQL_QUERY(database,
                      "SELECT first_position, last_position, time_ms FROM handovers "
                      "WHERE job = ? AND file = ? ORDER BY first_position",
                      sql_integer(split->ledger->job), sql_text(share->location));
        if (!sql_next(database, row))
            return false;
        share->first_position = sqlite3_column_int64(row, 0);
        share->last_position = sqlite3_column_int64(row, 1);
        const char *path =
            staged_path(&split->arena, share->location, sqlite3_column_int64(row, 2));
        staged[i] = file_is_regular(path) ? path : NULL;
        any_waits = any_waits || staged[i];
    }
    split->staged = staged;
    return any_waits;
}

static enum status deliver(struct split *split, size_t index, struct diags *diags)
{
    const char *path = split->shares[index].location;
    if (check_is_new(&split->arena, path, diags) != STATUS_OK)
        return STATUS_USAGE;
    if (rename(split->staged[index], path) != 0)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "cannot make this file: %s" REMEDY
                         "fix that, and run the same command again",
                         strerror(errno));
    /* A power cut must not bring the staged file back once the part is on its way. */
    const int folder = open(folder_of(&split->arena, path), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    return STATUS_OK;
}

enum status ledger_split(struct ledger *ledger, struct share *shares, size_t share_count,
                         int64_t count, const char *author, struct diags *diags)
{
    struct split split = {.ledger = ledger, .shares = shares, .share_count = share_count};
    split.staged = arena_new(&split.arena, share_count, sizeof *split.staged);
    database_begin(ledger->database);
    const bool resumes = find_interrupted(&split);
    enum status status = resumes ? database_end(ledger->database, STATUS_OK, diags)
                                 : hand_over(&split, count, author, diags);
    for (size_t i = 0; i < share_count && status == STATUS_OK; i++)
        if (split.staged[i])
            status = deliver(&split, i, diags);
    if (resumes && status == STATUS_OK)
        diag_note(diags, NOWHERE, "finished a split that was interrupted, and moved no more IDs");
    arena_free(&split.arena);
    return status;
}
