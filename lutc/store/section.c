#include <string.h>

#include "lutc/store/commands.h"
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

static const struct command *const subcommands[] = {
    &store_add_command,
    &store_log_command,
    &store_get_command,
    &store_tag_command,
    &store_find_command,
    &store_verify_command,
    NULL,
};

static const struct command store_command = {
    .name = "store",
    .summary = "Keep revisions of waveforms, with their compiled images",
    .details = "The store is one SQLite file: --db, else $LUTC_DB, else lutc.db. A revision never "
               "changes. Any command takes one as store:NAME@REV or store:NAME@TAG.",
    .examples = "lutc store add shelf.xml -m 'Longer push in the cold'\n"
                "lutc diff store:shelf@1 store:shelf@2\n",
    .subcommands = subcommands,
};

static const struct command *const commands[] = {&store_command, NULL};

const struct section store_section = {"Keep versions", commands};
