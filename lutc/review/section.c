/* The review commands' heading in the help, and the option that they share. */
#include <math.h>

#include "lutc/cli/input_options.h"
#include "lutc/review/commands.h"
#include "lutlib/base/text.h"

static const struct command *const commands[] = {&show_command, &plot_command, &diff_command, NULL};

const struct section review_section = {"Review", commands};

const struct option_spec html_options[] = {
    {"html", 0, "FILE", "also write one self-contained page, with plots"},
    {0},
};

bool review_prints_report(const struct args *args)
{
    return !args_flag(args, "html") || !text_equal(args_text(args, "html"), "-");
}

enum status review_load_pair(const struct args *args, struct waveform_pair *pair,
                             struct diags *diags)
{
    pair->mode = args_text(args, "mode");
    pair->temperature_c = NAN;
    if (!args_number(args, "temp", "C", &pair->temperature_c, diags) ||
        load_request(args, NULL, &pair->request, diags) != STATUS_OK)
        return STATUS_USAGE;
    return pair_load(pair, diags);
}
