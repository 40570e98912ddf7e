/* Setting and verifying tags. */
#include <inttypes.h>
#include <string.h>

#include "lutlib/base/text.h"
#include "lutlib/store/revision.h"
#include "lutlib/store/sql.h"
#include "lutlib/store/stamp.h"

#define TAG_MAX_BYTES 100
#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static struct sha256 seal(const char *name, const char *tag, int64_t number, const char *author,
                          int64_t time_ms)
{
    struct buffer sealed = {0};
    buffer_printf(&sealed, "%s@%" PRId64 " %s %" PRId64 " %s", name, number, tag, time_ms, author);
    const struct sha256 hash = sha256_of(sealed.data, sealed.size);
    buffer_free(&sealed);
    return hash;
}

enum status tag_set(struct database *database, const struct revision *revision,
                    const struct tagging *tagging, int64_t *before, struct diags *diags)
{
    const char *tag = tagging->tag;
    if (!tag[strspn(tag, DIGITS)] || tag[strspn(tag, DIGITS LETTERS "._-+/")] ||
        strlen(tag) > TAG_MAX_BYTES)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "'%s' cannot be a tag" REMEDY
                         "use up to %d letters, digits and . _ - + /, but not only digits, which "
                         "name a revision",
                         tag, TAG_MAX_BYTES);
    *before = SQL_INTEGER(database, "SELECT number FROM current_tags WHERE name = ? AND tag = ?",
                          sql_text(revision->name), sql_text(tag));
    if (*before == revision->number)
        return STATUS_OK;
    if (*before && !tagging->may_move)
        return diag_fail(diags, STATUS_NO, AT(database->path, 0),
                         "the tag '%s' is on %s@%" PRId64 REMEDY "give --move to move it", tag,
                         revision->name, *before);
    const int64_t now_ms = stamp_now_ms();
    const struct sha256 hash = seal(revision->name, tag, revision->number, tagging->author, now_ms);
    SQL_INSERT(database, "INSERT INTO tags VALUES (NULL, ?, ?, ?, ?, ?, ?)",
               sql_text(revision->name), sql_text(tag), sql_integer(revision->number),
               sql_text(tagging->author), sql_integer(now_ms), sql_text(hash.text));
    return STATUS_OK;
}

void tags_verify(struct database *database, struct diags *diags)
{
    sqlite3_stmt *row =
        SQL_QUERY(database, "SELECT name, tag, number, author, time_ms, sha256 FROM tags");
    while (sql_next(database, row)) {
        const char *name = sql_column_text(row, 0);
        const char *tag = sql_column_text(row, 1);
        const struct sha256 hash = seal(name, tag, sqlite3_column_int64(row, 2),
                                        sql_column_text(row, 3), sqlite3_column_int64(row, 4));
        if (!text_equal(hash.text, sql_column_text(row, 5)))
            diag_error(diags, AT(database->path, 0),
                       "the tag %s@%s has changed" REMEDY "restore a backup", name, tag);
    }
}
