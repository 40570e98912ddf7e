/* The review commands' heading in the help, and the option that they share. */
#include "lutc/review/commands.h"
#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

static const struct command *const commands[] = {&show_command, &plot_command, &diff_command, NULL};

const struct section review_section = {"Review", commands};

const struct option_spec html_options[] = {
    {"html", 0, "FILE", "also write one self-contained page, with plots"},
    {0},
};

enum status review_check_output(const struct args *args, const char *option, struct diags *diags)
{
    const char *path = args_text(args, option);
    if (path && text_equal(path, "-") && args_flag(args, "json"))
        return diag_fail(diags, STATUS_USAGE, NOWHERE,
                         "--%s - and --json both want standard output; give --%s a file", option,
                         option);
    for (size_t i = 0; path && i < args->operand_count; i++)
        if (file_is_same(path, args->operands[i]))
            return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                             "--%s would replace this input; give another name", option);
    return STATUS_OK;
}

bool review_prints_report(const struct args *args)
{
    return !args_flag(args, "html") || !text_equal(args_text(args, "html"), "-");
}
