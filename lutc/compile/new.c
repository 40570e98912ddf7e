/* lutc new: a starter source. */
#include <string.h>

#include "lutc/cli/args.h"
#include "lutc/cli/output.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"
#include "lutlib/compile/compile.h"
#include "lutlib/language/starter.h"
#include "lutlib/rules/rules.h"

static const struct option_spec options[] = {
    {"panel", 0, "PANEL", "a panel's name (see 'lutc list panels'), or a profile file"},
    {"controller", 0, "CHIP", "in place of --panel, for a panel without a profile"},
    {"kind", 0, "KIND", "full, or color for three colours (default: the panel's, else full)"},
    {"name", 0, "NAME", "the waveform's name (default: the output file's name, else the panel's)"},
    {"output", 'o', "FILE", "a new file to write (default: standard output)"},
    {0},
};

static enum status choose_target(struct arena *arena, const struct args *args,
                                 struct starter *starter, struct diags *diags)
{
    const char *panel = args_text(args, "panel");
    const char *controller = args_text(args, "controller");
    if (!panel && !controller)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--panel or --controller is needed" REMEDY
                         "see 'lutc list panels' for the shipped profiles");
    if (controller && !(starter->controller = controller_lookup(controller, NOWHERE, diags)))
        return STATUS_USAGE;
    if (!panel)
        return STATUS_OK;
    starter->profile = profile_load(arena, panel, NOWHERE, diags);
    if (!starter->profile)
        return STATUS_USAGE;
    if (controller && starter->controller != starter->profile->controller)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "panel %s has the %s" REMEDY "remove --controller", panel,
                         starter->profile->controller->name);
    starter->controller = starter->profile->controller;
    return STATUS_OK;
}

static enum status choose_kind(const struct args *args, struct starter *starter,
                               struct diags *diags)
{
    const char *text = args_text(args, "kind");
    const bool has_color = controller_has_kind(starter->controller, KIND_COLOR);
    enum kind kind =
        starter->profile && starter->profile->has_red && has_color ? KIND_COLOR : KIND_FULL;
    if (text && (!kind_parse(text, &kind) || (kind != KIND_FULL && kind != KIND_COLOR)))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "there is no starter for --kind '%s'" REMEDY "give full or color", text);
    if (kind == KIND_COLOR && !has_color)
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "the %s cannot drive three colours" REMEDY "remove --kind",
                         starter->controller->name);
    starter->has_red = kind == KIND_COLOR;
    return STATUS_OK;
}

static const char *choose_name(struct arena *arena, const struct args *args, const char *output,
                               const struct starter *starter)
{
    const char *file = file_base_name(output);
    if (args_flag(args, "name"))
        return args_text(args, "name");
    if (!text_equal(output, "-") && strcspn(file, ".") > 0)
        return arena_copy(arena, file, strcspn(file, "."));
    return starter->profile ? starter->profile->name : starter->controller->name;
}

/* A user's own profile may set limits that no starter meets; the findings then say which. */
static enum status write_checked(const struct starter *starter, const char *output,
                                 struct diags *diags)
{
    struct buffer xml = {0};
    starter_write(starter, &xml);
    const struct compile_options compile = {.profile = starter->profile};
    struct waveform *waveform = compile_source(text_equal(output, "-") ? "<stdout>" : output,
                                               xml.data, xml.size, &compile, diags);
    if (waveform)
        rules_check(waveform, CHECK_DEFAULTS, diags);
    waveform_free(waveform);
    if (starter->controller->rate.lines && !starter->profile)
        diag_note(diags, NOWHERE,
                  "the frame rate of the %s depends on the panel's gate count, and the starter "
                  "assumes %u" REMEDY "set gates on <waveform> to your panel's count",
                  starter->controller->name, starter->controller->ram.gates);
    return output_file(output, &xml, diags->errors ? STATUS_NO : STATUS_OK, diags);
}

static enum status run(const struct args *args, struct diags *diags)
{
    const char *output = output_path(args);
    if (!text_equal(output, "-") && file_is_regular(output))
        return diag_fail(diags, STATUS_USAGE, AT(output, 0),
                         "the file already exists" REMEDY
                         "choose another name, or remove the file");
    struct arena arena = {0};
    struct starter starter = {0};
    enum status status = choose_target(&arena, args, &starter, diags);
    if (status == STATUS_OK)
        status = choose_kind(args, &starter, diags);
    if (status == STATUS_OK) {
        starter.name = choose_name(&arena, args, output, &starter);
        if (starter.profile)
            starter.panel = profile_reference(&arena, args_text(args, "panel"), output);
        status = write_checked(&starter, output, diags);
    }
    arena_free(&arena);
    return status;
}

const struct command new_command = {
    .name = "new",
    .summary = "Write a starter source for a panel",
    .details = "The starter is DC balanced, stays within the panel's voltages and covers its "
               "temperatures. Its times are guesses: it has not run on a panel.",
    .examples = "lutc new --panel GDEY0213B74H -o label.xml\n"
                "lutc new --controller uc8151d\n",
    .options = {options},
    .run = run,
};
