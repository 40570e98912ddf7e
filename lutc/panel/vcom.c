/* lutc panel vcom */
#include "lutc/cli/input_options.h"
#include "lutc/cli/output.h"
#include "lutc/panel/facts.h"
#include "lutc/panel/target.h"

static enum status measure(const struct args *args, struct target *target,
                           const struct waveform *waveform, struct diags *diags)
{
    struct panel *panel = &target->panel;
    double temperature_c = 0;
    if (!target->panel.profile)
        diag_warn(diags, NOWHERE, UNKNOWN_RESOLUTION_MESSAGE);
    enum status status = panel_identify_for_reading(panel, diags);
    if (status == STATUS_OK)
        status = panel_read_temperature(panel, &temperature_c, diags);
    uint8_t code = 0;
    if (status == STATUS_OK)
        status = panel_sense_vcom(panel, waveform, temperature_c,
                                  panel_resolution(panel->controller, target->panel.profile), &code,
                                  diags);
    if (status != STATUS_OK)
        return status;
    struct facts facts = facts_new(panel);
    facts_temperature(&facts, temperature_c);
    facts_vcom(&facts, panel->controller, &code, NULL);
    facts_print(&facts, args, diags);
    return STATUS_OK;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct waveform *waveform = NULL;
    struct target target = {0};
    enum status status =
        args->operand_count ? load_valid(args, args->operands[0], &waveform, diags) : STATUS_OK;
    if (status == STATUS_OK)
        status = target_choose(args, waveform, true, &target, diags);
    if (status == STATUS_OK)
        status = panel_check_readable(target.panel.controller, diags);
    if (status == STATUS_OK)
        status = target_open(args, &target, diags);
    if (status == STATUS_OK)
        status = measure(args, &target, waveform, diags);
    status = target_close(&target, status, diags);
    waveform_free(waveform);
    return status;
}

const struct command panel_vcom_command = {
    .name = "vcom",
    .operands = "[WAVEFORM]",
    .summary = "Have the chip measure the panel's VCOM",
    .details = "The chip holds the sources at 0 V, scans the gates, and measures where the common "
               "electrode settles. That takes 5 to 10 seconds. The result depends on the gate "
               "voltage, so give the waveform that the panel will run; without one, the chip's "
               "own settings are used. Nothing is burnt: 'lutc otp burn --vcom sense' does that.",
    .examples = "lutc panel vcom shelf.xml --device ftdi\n"
                "lutc panel vcom --device sim:try.sim,vcom=-1.4 --controller uc8175 --json\n",
    .options = {device_options, assume_chip_options, input_options, json_options},
    .max_operands = 1,
    .run = run,
};
