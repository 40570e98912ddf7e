/* lutc otp procedure */
#include <string.h>

#include "lutc/cli/output.h"
#include "lutc/panel/target.h"

static const struct option_spec options[] = {
    {"output", 'o', "FILE", "where to write them (default: standard output)"},
    {0},
};

static enum status run(const struct args *args, struct diags *diags)
{

    struct target target = {0};
    enum status status = target_choose(args, NULL, true, &target, diags);
    if (status == STATUS_OK) {
        const char *text = procedures_own_text(&target.arena, target.panel.controller);
        if (*text)
            status = output_write(output_path(args), text, strlen(text), diags);
        else
            status =
                diag_fail(diags, STATUS_NO, NOWHERE,
                          "lutc has no OTP procedures for the %s" REMEDY "ask the vendor for them",
                          target.panel.controller->name);
    }
    return target_close(&target, status, diags);
}

const struct command otp_procedure_command = {
    .name = "procedure",
    .summary = "Print the sequences that read and burn a chip's OTP",
    .details = "They are XML, one procedure for each operation. Edit them to match the chip "
               "vendor's application note, and pass the file with --procedure: each procedure in "
               "the file replaces lutc's, once it has passed the schema and the safety rules.",
    .examples = "lutc otp procedure --controller ssd1680 -o vendor.xml\n",
    .options = {options, target_options},
    .run = run,
};
