/* git hands over copies in a temporary folder. Messages should name the real file, and a panel
 * profile beside it must still be found. */
#include <unistd.h>

#include "lutc/review/shared.h"
#include "lutlib/base/xml.h"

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

/* The profile file that the copy names, counted from where the real file is. Else NULL. */
static const char *panel_beside(struct arena *arena, const char *copy, const char *path)
{
    struct diags ignored = {0}; /* loading the copy will report them */
    struct buffer bytes = {0};
    struct xml_file file = {.path = copy, .diags = &ignored, .arena = arena};
    const char *panel = NULL;
    if (file_read(copy, XML_MAX_BYTES, &bytes, &ignored) == STATUS_OK &&
        xml_open(&file, bytes.data, bytes.size))
        panel = xml_attribute(&file, file.root, "panel");
    xml_close(&file);
    buffer_free(&bytes);
    diags_free(&ignored);
    if (!panel || !*panel || *panel == '/')
        return NULL;
    const char *beside =
        arena_printf(arena, "%.*s%s", (int)(file_base_name(path) - path), path, panel);
    return access(beside, R_OK) == 0 && !file_is_folder(beside) ? beside : NULL;
}

enum status git_read_operands(const struct args *args, struct waveform_pair *pair,
                              struct diags *diags)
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
            pair->references[side] = args->operands[form->files[side]];
            pair->labels[side] = arena_printf(&pair->arena, "%c/%s", 'a' + side, path);
            pair->panels[side] = panel_beside(&pair->arena, pair->references[side], path);
        }
        return STATUS_OK;
    }
    return diag_fail(diags, STATUS_USAGE, NOWHERE,
                     "--git takes what git diff passes, or PATH OLD NEW" REMEDY "see '%s --help'",
                     args->path);
}
