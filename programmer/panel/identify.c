/* Finding the family of an unknown panel without harming it, and then the chip.
 *
 * Until the family is certain only the two status reads are sent: UltraChip's 0x30 and 0x2A burn
 * a Solomon's OTP, and Solomon's soft reset starts a refresh on an UltraChip. */
#include "programmer/panel/family.h"

struct first_contact {
    bool busy_pin_high;
    const struct panel_family *idle_family; /* the one for which that level means idle */
    uint8_t status;
};

/* Reads nothing on SDA. */
static enum status find_idle_family(struct bus *bus, struct first_contact *contact,
                                    struct diags *diags)
{
    bus_reset(bus);
    bus_sample_busy(bus, &contact->busy_pin_high);
    const enum status status = bus_flush(bus, diags);
    for (size_t i = 0; panel_families[i]; i++)
        if (panel_families[i]->busy_high != contact->busy_pin_high)
            contact->idle_family = panel_families[i];
    bus_set_protocol(bus, contact->idle_family->protocol);
    return status;
}

static enum status make_contact(struct bus *bus, struct first_contact *contact, struct diags *diags)
{
    const enum status status = find_idle_family(bus, contact, diags);
    if (status != STATUS_OK)
        return status;
    bus_read(bus, contact->idle_family->status_address, &contact->status, 1);
    return bus_flush(bus, diags);
}

static bool has_answered(const struct first_contact *contact)
{
    return contact->idle_family->is_status(contact->status);
}

static void offer_load_without_reads(const struct panel *panel, struct diags *diags)
{
    diag_note(diags, NOWHERE, "%sif only reads fail, use 'lutc panel load --assume-chip'",
              panel->assumed ? "this command needs reads even with --assume-chip" REMEDY : "");
}

static enum status explain_silence(const struct panel *panel, const struct first_contact *contact,
                                   struct diags *diags)
{
    const struct controller *expected = panel->controller;
    const bool other_family = expected && panel_family(expected) != contact->idle_family;
    const char *level = contact->busy_pin_high ? "high" : "low";
    const bool undriven = contact->status == 0xFF || contact->status == 0x00;
    if (other_family)
        diag_error(
            diags, NOWHERE,
            "no panel answers: BUSY stays %s after a reset, where an idle %s holds it %s" REMEDY
            "check that a panel is in the socket and powered, and the BUSY and RES# wires",
            level, expected->name, contact->busy_pin_high ? "low" : "high");
    else
        diag_error(diags, NOWHERE,
                   "no panel answers: BUSY is %s, and the status reads %02X" REMEDY
                   "check that a panel is in the socket and powered, and the %s",
                   level, contact->status,
                   undriven ? "SDA, SCL, CS#, D/C# and BUSY wires"
                            : "ground and the length of the wires");
    if (undriven)
        diag_note(diags, NOWHERE,
                  "a panel uses its SDA pin for both writes and reads" REMEDY
                  "connect the adapter's data input "
                  "to SDA, and set the panel's BS pin for the SPI mode in use (low for 4-wire)");
    if (!other_family)
        offer_load_without_reads(panel, diags);
    return STATUS_DEVICE;
}

/* Of an assumed chip, only BUSY and reads. */
static enum status run_tests(struct panel *panel, struct diags *diags)
{
    const struct panel_family *family = panel_family(panel->controller);
    panel->is_another_chip = false;
    enum status status = family->prove_reads(panel, diags);
    if (status == STATUS_OK && !panel->assumed)
        status = family->test_chip(panel, diags);
    if (status == STATUS_NO && !panel->is_another_chip)
        diag_note(diags, NOWHERE,
                  "real chips can differ from their datasheets: if you are sure that this is the "
                  "%s, pass --assume-chip",
                  panel->controller->name);
    else if (status == STATUS_DEVICE && !bus_is_lost(panel->bus) && !bus_cancelled(panel->bus) &&
             !bus_busy_failed(panel->bus))
        offer_load_without_reads(panel, diags);
    return status;
}

/* Keeps each controller of the family that passes its own test. */
static enum status try_family(struct panel *found, const struct family *family,
                              struct identity *identity, struct diags *diags)
{
    bool is_named = false;
    for (size_t i = 0; controllers[i] && identity->fit_count < IDENTITY_MAX_CHIPS; i++) {
        if (controllers[i]->family != family)
            continue;
        struct panel panel = {.bus = found->bus, .controller = controllers[i]};
        struct diags tried = {0};
        bus_reset(panel.bus);
        const enum status status = run_tests(&panel, &tried);
        is_named |= panel.is_another_chip;
        if (status == STATUS_OK && identity->fit_count == 0)
            *found = panel;
        if (status == STATUS_OK)
            identity->fits[identity->fit_count++] = controllers[i];
        else if (status != STATUS_NO)
            diags_append(diags, &tried);
        diags_free(&tried);
        if (status != STATUS_OK && status != STATUS_NO)
            return panel_leave_safe(&panel, status);
    }
    if (identity->fit_count == 0)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the panel has a chip of the %s family, but none that lutc knows" REMEDY
                         "give --controller to see how it differs from one%s",
                         family->name, is_named ? "" : ", and --assume-chip to use it as that one");
    return STATUS_OK;
}

enum status panel_recognise(struct panel *panel, struct identity *identity, struct diags *diags)
{
    const struct controller *expected = panel->controller;
    struct first_contact contact = {0};
    const enum status status = make_contact(panel->bus, &contact, diags);
    if (status != STATUS_OK)
        return status;
    if (!has_answered(&contact))
        return explain_silence(panel, &contact, diags);
    *identity = (struct identity){.status = contact.status};
    if (!expected)
        return try_family(panel, contact.idle_family->commands, identity, diags);
    if (panel_family(expected) != contact.idle_family)
        return diag_fail(
            diags, STATUS_NO, NOWHERE,
            "the panel has a chip of the %s family, and the %s is of the %s family" REMEDY
            "check the panel in the socket, and --panel or --controller",
            contact.idle_family->commands->name, expected->name, expected->family->name);
    identity->fits[identity->fit_count++] = expected;
    return panel_leave_safe(panel, run_tests(panel, diags));
}

enum status panel_identify_for_reading(struct panel *panel, struct diags *diags)
{
    struct identity identity;
    return panel_recognise(panel, &identity, diags);
}

enum status panel_identify(struct panel *panel, struct diags *diags)
{
    if (!panel->assumed)
        return panel_identify_for_reading(panel, diags);
    const struct controller *expected = panel->controller;
    struct first_contact contact = {0};
    const enum status status = find_idle_family(panel->bus, &contact, diags);
    if (status != STATUS_OK)
        return status;
    if (panel_family(expected) != contact.idle_family)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "BUSY is %s after a reset, where an idle %s holds it %s, and "
                         "--assume-chip never skips this test" REMEDY
                         "check that the socket has a powered panel of the %s family, and the BUSY "
                         "and RES# wires",
                         contact.busy_pin_high ? "high" : "low", expected->name,
                         contact.busy_pin_high ? "low" : "high", expected->family->name);
    /* A loose wire could have that level too. */
    return panel_leave_safe(panel, panel_family(expected)->prove_busy(panel, diags));
}

enum status panel_is_present(struct bus *bus, bool *present, struct diags *diags)
{
    struct first_contact contact = {0};
    const enum status status = make_contact(bus, &contact, diags);
    *present = status == STATUS_OK && has_answered(&contact);
    return status;
}
