/* lutc otp verify */
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/panel/otp/burn_setup.h"

static const char *const verdicts[] = {
    [REGION_BLANK] = "differs: blank",
    [REGION_IDENTICAL] = "identical",
    [REGION_PARTIAL] = "differs: bits are missing",
    [REGION_CONFLICT] = "differs",
};

static enum status compare(const struct args *args, const struct burn_setup *setup,
                           struct diags *diags)
{
    struct burn_plan plan;
    burn_plan_compare(&setup->job, &setup->found.held, &setup->unit, &plan);
    const bool same_bytes = burn_plan_matches(&plan);
    enum loading loading = LOADING_NOT_ASKED;
    const enum status status =
        same_bytes ? burn_check_loading(&plan, setup->target.panel.bus, &loading, diags)
                   : STATUS_OK;
    if (status != STATUS_OK)
        return status;
    const bool same = same_bytes && loading != LOADING_WRONG;

    struct buffer text = {0};
    struct facts facts = facts_new(&setup->target.panel);
    buffer_putc(&text, '\n');
    facts_set(&facts, "regions", setup_describe(setup, &plan, verdicts, &text));
    facts_set(&facts, "verified", json_boolean(same));
    buffer_puts(&text, same         ? "\nverified: the panel holds exactly this\n"
                       : same_bytes ? "\nnot verified: the chip does not load what it holds\n"
                                    : "\nmismatch: the panel differs\n");
    buffer_puts(&text, setup_describe_loading(loading, &facts));
    facts_print(&facts, args, diags);
    if (!args_flag(args, "json"))
        output_text(&text);
    buffer_free(&text);
    return same ? STATUS_OK : STATUS_NO;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct burn_setup setup = {0};
    enum status status = setup_start(args, true, &setup, diags);
    if (status == STATUS_OK)
        status = compare(args, &setup, diags);
    return setup_close(&setup, status, diags);
}

const struct command otp_verify_command = {
    .name = "verify",
    .operands = "[WAVEFORM]",
    .summary = "Check that a panel's OTP holds exactly this",
    .details = "Takes the same inputs as 'lutc otp burn', reads the panel twice, and compares "
               "every byte but the chip maker's. A panel with more bits burnt than are wanted "
               "differs too. If the chip supports it, lutc also checks that each band loads from "
               "OTP. The exit code is 0 if everything matches, and 1 if not.",
    .examples = "lutc otp verify shelf.xml --user-id LOT0000042 --vcom -1.3 --device ftdi\n"
                "lutc otp verify --image factory.otp --panel GDEW0102I4F --device sim:try.sim\n",
    .options = {setup_options, device_options, input_options, procedure_options, json_options},
    .max_operands = 1,
    .run = run,
};
