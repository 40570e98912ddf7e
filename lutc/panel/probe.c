/* lutc panel probe */
#include "lutc/cli/output.h"
#include "lutc/panel/facts.h"
#include "lutc/panel/target.h"

static void add_identity(struct facts *facts, const struct identity *identity, bool named)
{
    const struct controller *first = identity->fits.chips[0];
    const char *family = first->family->name;
    struct buffer names = {0};
    facts_set(facts, "fits", facts_chip_names(&identity->fits, &names));
    if (!named)
        GRID_PAIR(&facts->grid, "chips that fit", "%s", buffer_text(&names));
    if (identity->fits.count > 1)
        GRID_PAIR(&facts->grid, "read as", "%s; they cannot be told apart on the wire",
                  first->name);
    FACTS_LINE(facts, "family", json_text(family), "family", "%s", family);
    FACTS_LINE(facts, "status", json_integer(identity->status), "status", "0x%02X",
               identity->status);
    buffer_free(&names);
}

/* The keys of a full probe are there, and null. */
static enum status probe_busy(const struct args *args, struct panel *panel, struct diags *diags)
{
    static const char *const unread[] = {"fits",      "status",       "temp",    "vcom",
                                         "vcom_code", "factory_vcom", "user_id", "user_id_blank",
                                         "version",   "options",      "banks"};
    const enum status status = panel_identify(panel, diags);
    if (status != STATUS_OK)
        return status;
    const char *family = panel->controller->family->name;
    struct facts facts = facts_new(panel);
    FACTS_LINE(&facts, "family", json_text(family), "family", "%s, by the idle level of BUSY",
               family);
    GRID_PAIR(&facts.grid, "BUSY", "works; %s",
              panel->controller->is_write_only ? "no other chip answers" : "nothing was read");
    for (size_t i = 0; i < COUNT_OF(unread); i++)
        facts_set(&facts, unread[i], json_null());
    facts_print(&facts, args, diags);
    return STATUS_OK;
}

static enum status probe(const struct args *args, struct target *target, struct diags *diags)
{
    struct panel *panel = &target->panel;
    struct panel named = *panel;
    struct identity identity;
    enum status status = panel_recognise(panel, &identity, diags);
    if (status != STATUS_OK)
        return status;

    double temperature_c = 0;
    struct procedures procedures;
    struct otp_contents contents;
    status = target_procedures(args, target, &procedures, diags);
    if (status == STATUS_OK)
        status = otp_contents_read(panel, &procedures, false, &contents, diags);
    if (status == STATUS_OK)
        status = panel_read_temperature(panel, &temperature_c, diags);
    if (status != STATUS_OK)
        return status;
    for (size_t i = 0; i < panel->rivals.count; i++)
        if (!chip_list_has(&identity.fits, panel->rivals.chips[i]))
            named.rivals.chips[named.rivals.count++] = panel->rivals.chips[i];
    struct facts facts = facts_new(&named);
    add_identity(&facts, &identity, named.controller != NULL);
    facts_temperature(&facts, temperature_c);
    facts_contents(&facts, &contents);
    facts_print(&facts, args, diags);
    return STATUS_OK;
}

static enum status run(const struct args *args, struct diags *diags)
{
    struct target target = {0};
    enum status status = target_choose(args, NULL, false, &target, diags);
    if (status == STATUS_OK)
        status = target_open(args, &target, diags);
    if (status == STATUS_OK)
        status = target.panel.assumed ? probe_busy(args, &target.panel, diags)
                                      : probe(args, &target, diags);
    return target_close(&target, status, diags);
}

const struct command panel_probe_command = {
    .name = "probe",
    .summary = "Say what is in the socket, or which wire to check",
    .details = "Finds the family with commands that are harmless to both, tests the chip, proves "
               "that reads work, and reports the status, the temperature, and the VCOM, User ID "
               "and waveform version in OTP.\n\n"
               "With --panel or --controller, another chip is refused. Without them, it lists the "
               "chips that fit; some cannot be told apart. With --assume-chip it checks only BUSY, "
               "and reads nothing. The SSD1608 needs that, since it cannot be read.",
    .examples = "lutc panel probe --device ftdi\n"
                "lutc panel probe --device sim:try.sim,factory --panel GDEY0213B74H --json\n",
    .options = {device_options, assume_chip_options, target_options, json_options},
    .run = run,
};
