/* lutc store add */
#include "analysis/diff/diff.h"
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/store/shared.h"
#include "lutlib/base/text.h"
#include "lutlib/store/revision.h"
#include "lutlib/store/stamp.h"

static void describe(struct waveform *before, const struct waveform *after, struct buffer *line)
{
    struct diags seen_when_added = {0};
    rules_check(before, CHECK_DEFAULTS, &seen_when_added);
    diags_free(&seen_when_added);
    diff_summary(before, after, line);
}

static void print_result(const struct args *args, const struct revision *revision, bool added,
                         struct diags *diags)
{
    if (args_flag(args, "json")) {
        output_json(JSON_ADD(revision_json(revision), {"added", json_boolean(added)}), diags);
        return;
    }
    if (!added)
        diag_note(diags, NOWHERE, "unchanged since %s, so nothing was added", revision->label);
    output_diags(diags);
    printf("%s\n", revision->label);
}

enum status store_add(const struct args *args, const struct waveform *waveform, const char *message,
                      struct arena *arena, struct revision *revision, bool *added,
                      struct diags *diags)
{
    struct database *database;
    enum status status = database_open(args_text(args, "db"), DATABASE_CREATE, &database, diags);
    if (status != STATUS_OK)
        return status;
    const struct new_revision addition = {.waveform = waveform,
                                          .findings = diags,
                                          .author = stamp_author(args_text(args, "author")),
                                          .message = message,
                                          .describe = describe,
                                          .panel = args_text(args, "panel")};
    database_begin(database);
    *added = revision_add(database, arena, &addition, revision);
    status = database_end(database, STATUS_OK, diags);
    if (status == STATUS_OK && *added && !waveform->source)
        diag_note(diags, AT(waveform->file, 0),
                  "the file is not a source, so the revision holds a decompiled source");
    database_close(database);
    return status;
}

static enum status run(const struct args *args, struct diags *diags)
{
    if (!args_require(args, "message", diags))
        return STATUS_USAGE;
    if (!*text_skip_space(args_text(args, "message")))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "the message is empty" REMEDY "say why this revision exists");
    struct waveform *waveform = NULL;
    struct arena arena = {0};
    struct revision revision;
    bool added = false;
    enum status status = load_valid(args, args->operands[0], &waveform, diags);
    if (status == STATUS_OK)
        status =
            store_add(args, waveform, args_text(args, "message"), &arena, &revision, &added, diags);
    if (status == STATUS_OK)
        print_result(args, &revision, added, diags);
    arena_free(&arena);
    waveform_free(waveform);
    return status;
}

static const struct option_spec options[] = {
    {"message", 'm', "TEXT", "why this revision exists"},
    {0},
};

const struct command store_add_command = {
    .name = "add",
    .operands = "FILE -m MESSAGE",
    .summary = "Add a revision, and print its NAME@REV",
    .details = "The revision keeps the source byte for byte, its panel profile, the compiled "
               "images and the findings. NAME is the source's name. A source with errors is "
               "refused, and a source that is the same as the newest revision adds nothing.",
    .examples = "lutc store add shelf.xml -m 'Longer push in the cold'\n",
    .options = {options, author_options, input_options, strict_options, json_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
