/* lutc store tag */
#include <inttypes.h>

#include "lutc/cli/output.h"
#include "lutc/store/shared.h"
#include "lutlib/store/revision.h"
#include "lutlib/store/stamp.h"

static enum status tag(const struct args *args, struct database *database, struct arena *arena,
                       struct diags *diags)
{
    const struct tagging tagging = {args->operands[1], stamp_author(args_text(args, "author")),
                                    args_flag(args, "move")};
    struct revision revision;
    int64_t before = 0;
    enum status status = revision_resolve(database, arena, args->operands[0], &revision, diags);
    if (status == STATUS_OK)
        status = tag_set(database, &revision, &tagging, &before, diags);
    /* Say so only once it is on the disk. */
    status = database_end(database, status, diags);
    if (status != STATUS_OK)
        return status;
    printf("%s@%s is %s", revision.name, tagging.tag, revision.label);
    if (before == revision.number)
        printf(" already");
    else if (before)
        printf("; it was %s@%" PRId64, revision.name, before);
    printf("\n");
    return STATUS_OK;
}

static enum status run(const struct args *args, struct diags *diags)
{
    return with_store(args, DATABASE_WRITE, tag, diags);
}

static const struct option_spec options[] = {
    {"move", 0, NULL, "move the tag from another revision"},
    {0},
};

const struct command store_tag_command = {
    .name = "tag",
    .operands = "NAME@REV TAG",
    .summary = "Give a revision a name, such as released",
    .details = "NAME@TAG then refers to that revision. A tag moves only with --move, and the store "
               "records each move. A batch job keeps its revision when a tag moves.",
    .examples = "lutc store tag shelf@2 released\n",
    .options = {options, author_options, database_options},
    .min_operands = 2,
    .max_operands = 2,
    .run = run,
};
