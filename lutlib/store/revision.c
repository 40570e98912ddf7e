#include "lutlib/store/revision.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/store/contents.h"
#include "lutlib/store/reference.h"
#include "lutlib/store/sql.h"

#define SELECT_REVISIONS                                                                           \
    "SELECT r.id, name, number, controller, source, profile, findings, otp_version, ping_pong, "   \
    "author, time_ms, message, change, r.sha256, c.sha256, (SELECT group_concat(tag, ' ') "        \
    "FROM current_tags AS t WHERE t.name = r.name AND t.number = r.number) "                       \
    "FROM revisions AS r LEFT JOIN contents AS c ON c.id = source "

static struct revision from_row(struct arena *arena, sqlite3_stmt *row)
{
    struct revision revision = {
        .id = sqlite3_column_int64(row, 0),
        .name = arena_copy_text(arena, sql_column_text(row, 1)),
        .number = sqlite3_column_int64(row, 2),
        .controller = arena_copy_text(arena, sql_column_text(row, 3)),
        .source = sqlite3_column_int64(row, 4),
        .profile = sqlite3_column_int64(row, 5),
        .findings = sqlite3_column_int64(row, 6),
        .otp.has_version = sqlite3_column_type(row, 7) != SQLITE_NULL,
        .otp.version = (uint32_t)sqlite3_column_int64(row, 7),
        .otp.ping_pong = sqlite3_column_int(row, 8),
        .author = arena_copy_text(arena, sql_column_text(row, 9)),
        .time_ms = sqlite3_column_int64(row, 10),
        .message = arena_copy_text(arena, sql_column_text(row, 11)),
        .change = arena_copy_text(arena, sql_column_text(row, 12)),
        .sha256 = arena_copy_text(arena, sql_column_text(row, 13)),
        .source_sha256 = arena_copy_text(arena, sql_column_text(row, 14)),
        .tags = arena_copy_text(arena, sql_column_text(row, 15)),
    };
    revision.label = arena_printf(arena, "%s@%" PRId64, revision.name, revision.number);
    return revision;
}

bool revision_read(struct database *database, struct arena *arena, int64_t id,
                   struct revision *revision)
{
    sqlite3_stmt *row = SQL_QUERY(database, SELECT_REVISIONS "WHERE r.id = ?", sql_integer(id));
    const bool found = sql_next(database, row);
    if (found)
        *revision = from_row(arena, row);
    return found;
}

void revision_list(struct database *database, const char *name,
                   void (*visit)(void *context, const struct revision *), void *context)
{
    sqlite3_stmt *row =
        name ? SQL_QUERY(database, SELECT_REVISIONS "WHERE name = ? ORDER BY number DESC",
                         sql_text(name))
             : SQL_QUERY(database, SELECT_REVISIONS "ORDER BY r.id DESC");
    while (sql_next(database, row)) {
        struct arena arena = {0};
        const struct revision revision = from_row(&arena, row);
        visit(context, &revision);
        arena_free(&arena);
    }
}

size_t revision_images(struct database *database, struct arena *arena, int64_t id,
                       struct revision_image **images)
{
    size_t count = 0;
    *images = NULL;
    sqlite3_stmt *row = SQL_QUERY(database,
                                  "SELECT mode, kind, above_c, upto_c, registers, table_sha256 "
                                  "FROM images WHERE revision = ? ORDER BY position",
                                  sql_integer(id));
    while (sql_next(database, row)) {
        struct revision_image *image = ARENA_PUSH(arena, *images, count);
        image->mode = arena_copy_text(arena, sql_column_text(row, 0));
        if (!kind_parse(sql_column_text(row, 1), &image->kind))
            database_damaged(database, "mode '%s' has an unknown kind", image->mode);
        image->range.above_c = sql_column_real(row, 2, -INFINITY);
        image->range.upto_c = sql_column_real(row, 3, INFINITY);
        contents_get_image(database, sqlite3_column_int64(row, 4), &image->image);
        image->table_sha256 = arena_copy_text(arena, sql_column_text(row, 5));
    }
    return count;
}

/* It covers files by their hashes and not their rows, so it is the same in every database. */
struct sha256 revision_sha256(struct database *database, int64_t id)
{
    struct buffer sealed = {0};
    sqlite3_stmt *rows[] = {
        SQL_QUERY(database,
                  "SELECT name, number, controller, s.sha256, p.sha256, f.sha256, otp_version, "
                  "ping_pong, author, time_ms, message, change, lutc_version FROM revisions AS r "
                  "LEFT JOIN contents AS s ON s.id = source "
                  "LEFT JOIN contents AS p ON p.id = profile "
                  "LEFT JOIN contents AS f ON f.id = findings WHERE r.id = ?",
                  sql_integer(id)),
        SQL_QUERY(database,
                  "SELECT position, mode, kind, above_c, upto_c, sha256, table_sha256 FROM images "
                  "LEFT JOIN contents ON id = registers WHERE revision = ? ORDER BY position",
                  sql_integer(id)),
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        while (sql_next(database, rows[i]))
            sql_serialize_row(rows[i], &sealed);
    const struct sha256 hash = sha256_of(sealed.data, sealed.size);
    buffer_free(&sealed);
    return hash;
}

static int64_t newest_number(struct database *database, const char *name)
{
    return SQL_INTEGER(database, "SELECT max(number) FROM revisions WHERE name = ?",
                       sql_text(name));
}

static enum status unknown_name(struct database *database, struct arena *arena, const char *name,
                                struct diags *diags)
{
    struct nearest nearest = {.typed = name};
    sqlite3_stmt *row = SQL_QUERY(database, "SELECT DISTINCT name FROM revisions");
    while (sql_next(database, row))
        nearest_offer(&nearest, arena_copy_text(arena, sql_column_text(row, 0)));
    if (database->failure != SQLITE_OK)
        return STATUS_USAGE;
    if (nearest_is_close(&nearest))
        return diag_fail(diags, STATUS_USAGE, AT(database->path, 0),
                         "the store has no waveform '%s'" REMEDY "did you mean '%s'?", name,
                         nearest.best);
    return diag_fail(diags, STATUS_USAGE, AT(database->path, 0),
                     "the store has no waveform '%s'" REMEDY "see 'lutc store log'", name);
}

static int64_t find_version(struct database *database, const char *name, const char *version)
{
    if (version[strspn(version, "0123456789")] == '\0')
        return SQL_INTEGER(database, "SELECT id FROM revisions WHERE name = ? AND number = ?",
                           sql_text(name), sql_text(version));
    return SQL_INTEGER(database,
                       "SELECT id FROM revisions WHERE name = ?1 AND number = "
                       "(SELECT number FROM current_tags WHERE name = ?1 AND tag = ?2)",
                       sql_text(name), sql_text(version));
}

enum status revision_resolve(struct database *database, struct arena *arena, const char *reference,
                             struct revision *revision, struct diags *diags)
{
    if (text_starts(reference, STORE_PREFIX))
        reference += strlen(STORE_PREFIX);
    /* A name may hold an @ of its own; a number or tag cannot. */
    const char *at = strrchr(reference, '@');
    const char *name = at ? arena_copy(arena, reference, (size_t)(at - reference)) : reference;
    int64_t id = at ? find_version(database, name, at + 1) : 0;
    if (!id)
        id = SQL_INTEGER(database, "SELECT id FROM revisions WHERE name = ? ORDER BY number DESC",
                         sql_text(reference));
    if (!revision_read(database, arena, id, revision)) {
        const int64_t newest = newest_number(database, name);
        if (!newest || !at)
            return unknown_name(database, arena, name, diags);
        return diag_fail(diags, STATUS_USAGE, AT(database->path, 0),
                         "'%s' has no revision or tag '%s'" REMEDY
                         "its newest revision is %" PRId64,
                         name, at + 1, newest);
    }
    if (!text_equal(revision_sha256(database, id).text, revision->sha256))
        database_damaged(database, "%s does not match its SHA-256", revision->label);
    return database->failure == SQLITE_OK ? STATUS_OK : STATUS_USAGE;
}
