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
    for (size_t i = 0; !expected && controllers[i]; i++)
        if (controllers[i]->is_write_only &&
            controllers[i]->family == contact->idle_family->commands)
            diag_note(diags, NOWHERE,
                      "the %s never answers, since it cannot be read over SPI" REMEDY
                      "for that chip, pass --controller %s --assume-chip",
                      controllers[i]->name, controllers[i]->name);
    if (!other_family)
        offer_load_without_reads(panel, diags);
    return STATUS_DEVICE;
}

/* Of an assumed chip, only BUSY and reads. */
static enum status run_tests(struct panel *panel, struct diags *diags)
{
    const struct panel_family *family = panel_family(panel->controller);
    panel->is_another_chip = false;
    panel->rivals.count = 0;
    enum status status = family->prove_reads(panel, diags);
    if (status == STATUS_OK && !panel->assumed)
        status = family->test_chip(panel, diags);
    if (status != STATUS_OK)
        panel->rivals.count = 0;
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

static enum status try_chip(struct panel *panel, struct diags *diags)
{
    struct diags tried = {0};
    bus_reset(panel->bus);
    const enum status status = run_tests(panel, &tried);
    if (status != STATUS_OK && status != STATUS_NO)
        diags_append(diags, &tried);
    diags_free(&tried);
    return status == STATUS_NO ? status : panel_leave_safe(panel, status);
}

/* A rival whose datasheet gives this status after a reset, where the panel's own does not; or NULL.
 * That is only a hint: the datasheets also call those bits not valid until a supply is tested. */
static const struct controller *likelier_rival(const struct panel *panel, uint8_t status)
{
    for (size_t i = 0; status && i < panel->rivals.count; i++)
        if (panel->rivals.chips[i]->reset_status == status &&
            panel->controller->reset_status != status)
            return panel->rivals.chips[i];
    return NULL;
}

/* The chip whose OTP is best known goes first, since the panel is then read as that one. */
static void add_fit(const struct panel *panel, struct panel *first, struct chip_list *fits)
{
    const enum evidence_level level = panel->controller->evidence[OTP_WAVEFORM].level;
    size_t place = fits->count++;
    for (; place > 0 && fits->chips[place - 1]->evidence[OTP_WAVEFORM].level < level; place--)
        fits->chips[place] = fits->chips[place - 1];
    fits->chips[place] = panel->controller;
    if (place == 0)
        *first = *panel;
}

/* Keeps each controller of the family that passes its own test. */
static enum status try_family(struct panel *found, const struct family *family,
                              struct identity *identity, struct diags *diags)
{
    bool is_named = false;
    for (size_t i = 0; controllers[i] && identity->fits.count < CHIP_LIST_MAX; i++) {
        if (controllers[i]->family != family || controllers[i]->is_write_only)
            continue;
        struct panel panel = {.bus = found->bus, .controller = controllers[i]};
        const enum status status = try_chip(&panel, diags);
        if (status != STATUS_OK && status != STATUS_NO)
            return status;
        is_named |= panel.is_another_chip;
        if (status == STATUS_OK && !likelier_rival(&panel, identity->status))
            add_fit(&panel, found, &identity->fits);
    }
    if (identity->fits.count == 0)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the panel has a chip of the %s family, but none that lutc knows" REMEDY
                         "give --controller to see how it differs from one%s",
                         family->name, is_named ? "" : ", and --assume-chip to use it as that one");
    /* The last test was another chip's, and may have left its own window of RAM. */
    return panel_leave_safe(found, panel_family(found->controller)->wake(found, diags));
}

/* All that can be learnt of a chip that never answers: that no other chip does. */
static enum status test_silence(const struct panel *panel, struct diags *diags)
{
    const struct panel_family *family = panel_family(panel->controller);
    uint8_t answers[MARK_READS];
    for (size_t i = 0; i < MARK_READS; i++)
        bus_read(panel->bus, family->status_address, &answers[i], 1);
    bus_reset(panel->bus);
    const enum status status = bus_flush(panel->bus, diags);
    size_t count = 0;
    for (size_t i = 0; i < MARK_READS; i++)
        count += family->is_status(answers[i]);
    if (status == STATUS_OK && count > MARK_READS / 2)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the chip is not the %s: it answers reads, which that chip cannot" REMEDY
                         "check the panel in the socket with 'lutc panel probe'",
                         panel->controller->name);
    return status;
}

static enum status ask_to_assume(const struct panel *panel, struct diags *diags)
{
    const enum status status = test_silence(panel, diags);
    if (status != STATUS_OK)
        return status;
    return diag_fail(diags, STATUS_NO, NOWHERE,
                     "the %s cannot be read over SPI, so lutc cannot identify it" REMEDY
                     "if you are sure of the chip, pass --assume-chip",
                     panel->controller->name);
}

enum status panel_recognise(struct panel *panel, struct identity *identity, struct diags *diags)
{
    const struct controller *expected = panel->controller;
    struct first_contact contact = {0};
    enum status status = make_contact(panel->bus, &contact, diags);
    if (status != STATUS_OK)
        return status;
    if (expected && expected->is_write_only && panel_family(expected) == contact.idle_family)
        return ask_to_assume(panel, diags);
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
    identity->fits = (struct chip_list){{expected}, 1};
    status = panel_leave_safe(panel, run_tests(panel, diags));
    const struct controller *rival = likelier_rival(panel, contact.status);
    if (status == STATUS_OK && rival)
        diag_warn(diags, NOWHERE,
                  "the chip may be the %s: its status %02X is that chip's after a reset, and not "
                  "the %s's" REMEDY "check the panel's datasheet",
                  rival->name, contact.status, expected->name);
    return status;
}

enum status panel_check_readable(const struct controller *controller, struct diags *diags)
{
    if (controller->is_write_only)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the %s cannot be read over SPI, and this command needs reads" REMEDY
                         "use 'lutc panel load --assume-chip', which needs none",
                         controller->name);
    return STATUS_OK;
}

enum status panel_identify_for_reading(struct panel *panel, struct diags *diags)
{
    struct identity identity;
    const enum status status = panel_check_readable(panel->controller, diags);
    return status == STATUS_OK ? panel_recognise(panel, &identity, diags) : status;
}

enum status panel_identify(struct panel *panel, struct diags *diags)
{
    if (!panel->assumed)
        return panel_recognise(panel, &(struct identity){0}, diags);
    const struct controller *expected = panel->controller;
    struct first_contact contact = {0};
    enum status status = find_idle_family(panel->bus, &contact, diags);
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
    if (expected->is_write_only)
        status = test_silence(panel, diags);
    /* A loose wire could have that level too. */
    if (status == STATUS_OK)
        status = panel_family(expected)->prove_busy(panel, diags);
    return panel_leave_safe(panel, status);
}

enum status panel_is_present(struct bus *bus, bool *present, struct diags *diags)
{
    struct first_contact contact = {0};
    const enum status status = make_contact(bus, &contact, diags);
    *present = status == STATUS_OK && has_answered(&contact);
    return status;
}
