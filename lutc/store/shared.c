#include "lutc/store/shared.h"

#include <string.h>

#include "lutlib/store/stamp.h"

const struct option_spec database_options[] = {
    {"db", 0, "FILE", "the store (default: $LUTC_DB, else lutc.db)"},
    {0},
};

const struct option_spec author_options[] = {
    {"author", 0, "NAME", "who to record (default: $LUTC_AUTHOR, else your login name)"},
    {0},
};

enum status with_store(const struct args *args, enum database_access access,
                       enum status (*work)(const struct args *, struct database *, struct arena *,
                                           struct diags *),
                       struct diags *diags)
{
    struct database *database;
    enum status status = database_open(args_text(args, "db"), access, &database, diags);
    if (status != STATUS_OK)
        return status;
    struct arena arena = {0};
    (access == DATABASE_READ ? database_begin_reading : database_begin)(database);
    status = database_end(database, work(args, database, &arena, diags), diags);
    arena_free(&arena);
    database_close(database);
    return status;
}

json_t *revision_json(const struct revision *revision)
{
    json_t *tags = json_array();
    for (const char *at = revision->tags; *at; at += *at == ' ') {
        const size_t length = strcspn(at, " ");
        json_array_append_new(tags, json_stringn(at, length));
        at += length;
    }
    return json_pack("{so sI so so so so so so so so}", "name", json_text(revision->name),
                     "revision", (json_int_t)revision->number, "tags", tags, "controller",
                     json_text(revision->controller), "author", json_text(revision->author), "time",
                     json_text(stamp_format(revision->time_ms).text), "message",
                     json_text(revision->message), "change", json_text(revision->change), "sha256",
                     json_text(revision->sha256), "source_sha256",
                     json_text(revision->source_sha256));
}
