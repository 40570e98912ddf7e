#include "lutc/review/shared.h"

#include <math.h>

#include "lutc/cli/input_options.h"

const struct option_spec html_options[] = {
    {"html", 0, "FILE", "also write one self-contained page, with plots"},
    {0},
};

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
