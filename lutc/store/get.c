/* lutc store get */
#include "lutc/cli/output.h"
#include "lutc/store/shared.h"
#include "lutlib/store/contents.h"

static enum status get(const struct args *args, struct database *database, struct arena *arena,
                       struct diags *diags)
{
    const char *path = output_path(args);
    const bool wants_profile = args_flag(args, "profile");
    struct revision revision;
    enum status status = revision_resolve(database, arena, args->operands[0], &revision, diags);
    if (status != STATUS_OK)
        return status;
    if (wants_profile && !revision.profile)
        return diag_fail(diags, STATUS_NO, NOWHERE, "%s was added without a panel profile",
                         revision.label);
    struct buffer bytes = {0};
    contents_get(database, wants_profile ? revision.profile : revision.source, &bytes);
    status = database_status(database, diags);
    return output_file(path, &bytes, status, diags);
}

static enum status run(const struct args *args, struct diags *diags)
{
    return with_store(args, DATABASE_READ, get, diags);
}

static const struct option_spec options[] = {
    {"output", 'o', "FILE", "the file to write (default: standard output)"},
    {"profile", 0, NULL, "get the revision's panel profile, not its source"},
    {0},
};

const struct command store_get_command = {
    .name = "get",
    .operands = "NAME@REV",
    .summary = "Write out a revision's source, byte for byte",
    .details = "REV is a number or a tag; NAME alone is the newest revision. For the images that "
               "a revision holds, use 'lutc build store:NAME@REV'.",
    .examples = "lutc store get shelf@2 -o shelf.xml\n"
                "lutc store get shelf@released --profile -o panel.xml\n",
    .options = {options, database_options},
    .min_operands = 1,
    .max_operands = 1,
    .run = run,
};
