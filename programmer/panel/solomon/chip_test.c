/* Proving the BUSY wire and the read path of a Solomon chip, and telling it from its relatives. */
#include <stdlib.h>
#include <string.h>

#include "programmer/panel/solomon/commands.h"

enum {
    SLEEP_KEEPING_RAM = 0x01,
    SSD1680A_REVISION = 0x0D,
    LONGEST_RELATIVE_TABLE = 227,
    /* Fewer matching bytes than this are chance: the chip does not answer READ_TABLE. */
    SHORTEST_ANSWER = 8,
    /* RAM of another shape keeps more than one byte in this many of a marker. */
    CHANCE_SHARE = 16,
};

/* `answer` has room for a dummy byte before the plane. */
static enum status read_ram(const struct panel *panel, uint8_t *answer, size_t size,
                            struct diags *diags)
{
    PANEL_SEND(panel, READ_PLANE_CHOICE, 0);
    solomon_rewind_ram(panel);
    bus_read(panel->bus, READ_RAM, answer, 1 + size);
    return bus_flush(panel->bus, diags);
}

/* A second read tells noise from RAM of another shape. */
static enum status explain_ram(const struct panel *panel, const uint8_t *marker,
                               const uint8_t *first, size_t size, struct diags *diags)
{
    uint8_t *second = memory_new(1 + size, 1);
    const enum status status = read_ram(panel, second, size, diags);
    const bool steady = memcmp(first + 1, second + 1, size) == 0;
    free(second);
    if (status != STATUS_OK)
        return status;
    if (!steady)
        return panel_unsteady("a marker in RAM", diags);
    size_t kept = 0;
    for (size_t i = 0; i < size; i++)
        kept += marker[i] == first[1 + i];
    if (kept < size / CHANCE_SHARE)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "a marker written to RAM does not read back, so reads cannot be trusted; "
                         "check the SDA and D/C# wires, and that the chip is the %s",
                         panel->controller->name);
    return diag_fail(
        diags, STATUS_NO, NOWHERE,
        "the chip is not the %s: it lacks that chip's RAM of %u x %u pixels; check the "
        "panel in the socket, and --panel or --controller",
        panel->controller->name, panel->controller->ram.sources, panel->controller->ram.gates);
}

static enum status test_ram(const struct panel *panel, struct diags *diags)
{
    const struct plane_layout layout = solomon_whole_ram(panel->controller);
    const size_t size = layout.row_bytes * layout.rows;
    uint8_t *marker = memory_new(size, 1);
    uint8_t *answer = memory_new(1 + size, 1);
    solomon_fill_pattern(marker, size);
    solomon_open_window(panel, layout);
    bus_write(panel->bus, WRITE_LOW_PLANE, marker, size);
    enum status status = read_ram(panel, answer, size, diags);
    if (status == STATUS_OK && memcmp(marker, answer + 1, size) != 0)
        status = explain_ram(panel, marker, answer, size, diags);
    free(marker);
    free(answer);
    return status;
}

static enum status test_table(const struct panel *panel, struct diags *diags)
{
    const struct controller *controller = panel->controller;
    uint8_t pattern[LONGEST_RELATIVE_TABLE];
    uint8_t answers[2][LONGEST_RELATIVE_TABLE];
    uint8_t revision = 0;
    solomon_fill_pattern(pattern, sizeof pattern);
    bus_write(panel->bus, WRITE_TABLE, pattern, sizeof pattern);
    bus_read(panel->bus, READ_TABLE, answers[0], sizeof pattern);
    bus_read(panel->bus, READ_TABLE, answers[1], sizeof pattern);
    bus_read(panel->bus, READ_REVISION, &revision, 1);
    /* The pattern must not stay in the chip as a waveform. */
    bus_write(panel->bus, WRITE_TABLE, (const uint8_t[REGISTER_MAX_BYTES]){0},
              controller->tables[0].size);
    const enum status status = solomon_soft_reset(panel, diags);
    if (status != STATUS_OK)
        return status;
    if (revision == SSD1680A_REVISION)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the chip is not the %s: its revision %02X is that of the SSD1680A, which "
                         "has another table and another OTP map; lutc cannot drive it",
                         controller->name, revision);
    const size_t length = solomon_matching_bytes(pattern, answers[0], sizeof pattern);
    const size_t expected = controller->tables[0].size;
    if (length < SHORTEST_ANSWER || (length >= expected && length <= expected + SETTING_BYTES))
        return STATUS_OK;
    if (length != solomon_matching_bytes(pattern, answers[1], sizeof pattern))
        return panel_unsteady("the table register", diags);
    return diag_fail(
        diags, STATUS_NO, NOWHERE,
        "the chip is not the %s: its table holds %zu bytes, not %zu; check the panel in "
        "the socket, and --panel or --controller",
        controller->name, length, expected);
}

/* A loose BUSY wire can read as idle for ever, and would cut a burn short. No operation has a
 * shortest time in the datasheet, but deep sleep holds BUSY high until a pulse on RES#. */
static enum status test_busy(const struct panel *panel, struct diags *diags)
{
    PANEL_SEND(panel, DEEP_SLEEP, SLEEP_KEEPING_RAM);
    const enum status status =
        bus_wait(panel->bus, false, SHORT_TIMEOUT_MS, "deep sleep to raise it", NULL, diags);
    return status == STATUS_OK ? solomon_wake(panel, diags) : status;
}

enum status solomon_test_chip(const struct panel *panel, struct diags *diags)
{
    enum status status = test_busy(panel, diags);
    if (status == STATUS_OK)
        status = test_ram(panel, diags);
    return status == STATUS_OK ? test_table(panel, diags) : status;
}
