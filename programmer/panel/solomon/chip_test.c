/* Proving the BUSY wire of a Solomon chip, and telling it from its relatives. */
#include "programmer/panel/solomon/commands.h"

enum {
    DEEPEST_SLEEP = 0x03, /* the one value that every chip lists */
    LONGEST_RELATIVE_TABLE = 227,
    /* Fewer matching bytes than this are chance: the chip does not answer READ_TABLE. */
    SHORTEST_ANSWER = 8,
};

bool solomon_is_relative(const struct controller *controller, const struct controller *other)
{
    return other != controller && other->family == controller->family && !other->is_write_only;
}

static bool has_same_ram(const struct controller *a, const struct controller *b)
{
    return a->ram.sources == b->ram.sources && a->ram.gates == b->ram.gates;
}

struct replies {
    size_t table_bytes; /* of a pattern that came back; 0 where the chip does not give its table */
    uint8_t revisions[MARK_READS];
};

static bool is_own_table(const struct controller *controller, size_t bytes)
{
    return bytes >= controller->tables[0].size && bytes <= controller->otp->entry_stride;
}

static enum status ask(const struct panel *panel, struct replies *replies, struct diags *diags)
{
    uint8_t pattern[LONGEST_RELATIVE_TABLE];
    uint8_t answers[2][LONGEST_RELATIVE_TABLE];
    solomon_fill_pattern(pattern, sizeof pattern);
    bus_write(panel->bus, WRITE_TABLE, pattern, sizeof pattern);
    bus_read(panel->bus, READ_TABLE, answers[0], sizeof pattern);
    bus_read(panel->bus, READ_TABLE, answers[1], sizeof pattern);
    for (size_t i = 0; i < MARK_READS; i++)
        bus_read(panel->bus, READ_REVISION, &replies->revisions[i], 1);
    /* The pattern must not stay in the chip as a waveform. */
    bus_write(panel->bus, WRITE_TABLE, (const uint8_t[REGISTER_MAX_BYTES]){0},
              panel->controller->tables[0].size);
    const enum status status = solomon_soft_reset(panel, diags);
    const size_t length = solomon_matching_bytes(pattern, answers[0], sizeof pattern);
    replies->table_bytes = length < SHORTEST_ANSWER ? 0 : length;
    if (status == STATUS_OK && replies->table_bytes && !is_own_table(panel->controller, length) &&
        length != solomon_matching_bytes(pattern, answers[1], sizeof pattern))
        return panel_unsteady("the table register", diags);
    return status;
}

/* Whether the replies leave room for the chip. No datasheet promises an answer to READ_TABLE, so a
 * short one is held against a chip only where drivers have seen it give all. */
static bool allows(const struct replies *replies, const struct controller *controller)
{
    const size_t bytes = replies->table_bytes;
    if (controller->mark.mask && !panel_has_mark(replies->revisions, 1, controller->mark))
        return is_own_table(controller, bytes);
    return bytes == 0 || is_own_table(controller, bytes) ||
           (bytes < controller->tables[0].size && !controller->solomon_setup->gives_whole_table);
}

static enum status refuse(const struct controller *controller, const struct replies *replies,
                          struct diags *diags)
{
    if (replies->table_bytes == 0)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the chip is not the %s: its revision is not %02X" REMEDY
                         "check the panel in the socket, and --panel or --controller",
                         controller->name, controller->mark.value);
    return diag_fail(diags, STATUS_NO, NOWHERE,
                     "the chip is not the %s: its table holds %zu bytes, not %u" REMEDY
                     "check the panel in the socket, and --panel or --controller",
                     controller->name, replies->table_bytes, controller->tables[0].size);
}

/* Among the chips with the same RAM. */
static enum status judge(struct panel *panel, const struct replies *replies, struct diags *diags)
{
    const struct controller *controller = panel->controller;
    const bool has_own_mark = panel_has_mark(replies->revisions, 1, controller->mark);
    const bool has_own_table = is_own_table(controller, replies->table_bytes);
    for (size_t i = 0; controllers[i] && !has_own_mark; i++) {
        const struct controller *twin = controllers[i];
        if (!solomon_is_relative(controller, twin) || !has_same_ram(controller, twin))
            continue;
        panel->is_another_chip = panel_has_mark(replies->revisions, 1, twin->mark);
        if (panel->is_another_chip)
            return diag_fail(diags, STATUS_NO, NOWHERE,
                             "the chip is not the %s: its revision %02X is that of the %s, which "
                             "has another table and another OTP map" REMEDY
                             "check the panel in the socket, and --panel or --controller",
                             controller->name, twin->mark.value, twin->name);
        if (is_own_table(twin, replies->table_bytes))
            return refuse(controller, replies, diags);
        if (!has_own_table && allows(replies, twin))
            panel_add_rival(panel, twin);
    }
    return allows(replies, controller) ? STATUS_OK : refuse(controller, replies, diags);
}

enum status solomon_test_chip(struct panel *panel, struct diags *diags)
{
    struct replies replies;
    enum status status = solomon_test_larger_ram(panel, diags);
    if (status == STATUS_OK)
        status = ask(panel, &replies, diags);
    return status == STATUS_OK ? judge(panel, &replies, diags) : status;
}

/* The SSD1608's datasheet does not say what BUSY does in deep sleep, but waits on it for the
 * booster. No gate is scanned. */
static enum status prove_busy_by_power(const struct panel *panel, struct diags *diags)
{
    PANEL_SEND(panel, UPDATE_CONTROL, CLOCK_AND_ANALOG_ON);
    bus_write(panel->bus, ACTIVATE, NULL, 0);
    const enum status status = panel_wait_long(panel, SHORT_TIMEOUT_MS, "powering up", diags);
    return status == STATUS_OK ? solomon_run(panel, ANALOG_AND_CLOCK_OFF, "powering down", diags)
                               : status;
}

/* A loose BUSY wire can read as idle for ever, and would cut a burn short. No operation has a
 * shortest time in the datasheet, but deep sleep holds BUSY high until a pulse on RES#. */
enum status solomon_prove_busy(const struct panel *panel, struct diags *diags)
{
    if (panel->controller->is_write_only)
        return prove_busy_by_power(panel, diags);
    PANEL_SEND(panel, DEEP_SLEEP, DEEPEST_SLEEP);
    const enum status status =
        bus_wait(panel->bus, false, SHORT_TIMEOUT_MS, "deep sleep to raise it", NULL, diags);
    return status == STATUS_OK ? solomon_wake(panel, diags) : status;
}

enum status solomon_prove_reads(struct panel *panel, struct diags *diags)
{
    const enum status status = solomon_prove_busy(panel, diags);
    return status == STATUS_OK ? solomon_test_ram(panel, diags) : status;
}
