/* git hands over copies in a temporary folder. Messages should name the real file, and a panel
 * profile or a header beside it must still be found. */
#include "lutc/review/shared.h"

/* Which operand is which, for each number of operands. The first is always the path. */
static const struct form {
    size_t count;
    size_t files[SIDE_COUNT];
    size_t later_path;
} forms[] = {
    {3, {1, 2}, 0}, /* our line for git difftool: PATH OLD NEW */
    {7, {1, 4}, 0}, /* git diff: PATH, then file, hash and mode of each side */
    {8, {1, 4}, 7}, /* likewise, for a file that was renamed */
    {9, {1, 4}, 7},
};

enum status git_read_operands(const struct args *args, struct file_pair *files, struct diags *diags)
{
    if (args->operand_count == 1) {
        diag_note(diags, AT(args->operands[0], 0),
                  "the file is unmerged" REMEDY "resolve the conflict first");
        return STATUS_NO;
    }
    for (const struct form *form = forms; form < forms + COUNT_OF(forms); form++) {
        if (form->count != args->operand_count)
            continue;
        for (enum side side = 0; side < SIDE_COUNT; side++) {
            const char *path = args->operands[side == AFTER ? form->later_path : 0];
            files->references[side] = args->operands[form->files[side]];
            files->labels[side] = arena_printf(&files->arena, "%c/%s", 'a' + side, path);
            files->paths[side] = path;
        }
        return STATUS_OK;
    }
    return diag_fail(diags, STATUS_USAGE, NOWHERE,
                     "--git takes what git diff passes, or PATH OLD NEW" REMEDY "see '%s --help'",
                     args->path);
}
