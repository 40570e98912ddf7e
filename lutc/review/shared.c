#include "lutc/review/shared.h"

#include <math.h>

#include "lutc/cli/input_options.h"

const struct option_spec html_options[] = {
    {"html", 0, "FILE", "also write one self-contained page, with plots"},
    {0},
};

enum status review_load_files(const struct args *args, struct file_pair *files, struct diags *diags)
{
    files->mode = args_text(args, "mode");
    files->temperature_c = NAN;
    if (!args_number(args, "temp", "C", &files->temperature_c, diags) ||
        load_request(args, NULL, &files->request, diags) != STATUS_OK)
        return STATUS_USAGE;
    files->request.takes_settings = true;
    return files_load(files, diags);
}
