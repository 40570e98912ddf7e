/* Proving the BUSY wire and the read path of a Solomon chip, and telling it from its relatives. */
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
    /* The datasheet says 1. Drivers that work on real panels skip 0, 1 or 2. */
    MOST_DUMMY_BYTES = 2,
};

/* The part of RAM that every chip of the family has. */
static const struct plane_layout corner = {8, 64, 0};

struct ram_test {
    struct plane_layout layout;
    size_t size;
    uint8_t *marker;
    uint8_t *answers[2]; /* with room for the dummy bytes */
};

static enum status read_ram(const struct panel *panel, const struct ram_test *test, size_t pass,
                            struct diags *diags)
{
    PANEL_SEND(panel, READ_PLANE_CHOICE, 0);
    solomon_rewind_ram(panel);
    bus_read(panel->bus, READ_RAM, test->answers[pass], MOST_DUMMY_BYTES + test->size);
    return bus_flush(panel->bus, diags);
}

/* Takes the number of dummy bytes that fits the marker best, and gives how many bytes then fit. */
static size_t find_dummy_bytes(struct panel *panel, const struct ram_test *test)
{
    size_t best = 0;
    for (size_t dummies = 0; dummies <= MOST_DUMMY_BYTES; dummies++) {
        const size_t kept =
            solomon_equal_bytes(test->marker, test->answers[0] + dummies, test->size);
        if (kept > best) {
            best = kept;
            panel->ram_dummy_bytes = (uint8_t)dummies;
        }
    }
    return best;
}

/* A second read tells noise from RAM of another shape. Noise is everywhere, and seldom spoils one
 * byte twice; outside its RAM a chip may give anything, and something else each time. */
static enum status explain_ram(const struct panel *panel, const struct ram_test *test, size_t kept,
                               struct diags *diags)
{
    const enum status status = read_ram(panel, test, 1, diags);
    if (status != STATUS_OK)
        return status;
    const uint8_t *first = test->answers[0] + panel->ram_dummy_bytes;
    const uint8_t *second = test->answers[1] + panel->ram_dummy_bytes;
    bool corner_is_steady = true;
    size_t lost = 0;
    for (size_t i = 0; i < test->size; i++) {
        lost += first[i] != test->marker[i] && second[i] != test->marker[i];
        if (i % test->layout.row_bytes < corner.row_bytes &&
            i / test->layout.row_bytes < corner.rows)
            corner_is_steady &= first[i] == second[i];
    }
    const size_t chance = test->size / CHANCE_SHARE;
    if (memcmp(first, second, test->size) != 0 && !(corner_is_steady && lost > chance))
        return panel_unsteady("a marker in RAM", diags);
    if (kept < chance || panel->assumed)
        return diag_fail(
            diags, STATUS_DEVICE, NOWHERE,
            "a marker written to RAM does not read back, so reads cannot be trusted" REMEDY
            "check the SDA and D/C# wires, and that the chip is the %s",
            panel->controller->name);
    return diag_fail(
        diags, STATUS_NO, NOWHERE,
        "the chip is not the %s: it does not have that chip's RAM of %u x %u pixels" REMEDY
        "check the panel in the socket, and --panel or --controller",
        panel->controller->name, panel->controller->ram.sources, panel->controller->ram.gates);
}

static enum status test_ram(struct panel *panel, struct diags *diags)
{
    struct arena arena = {0};
    const bool corner_is_enough = panel->assumed && !panel->stages_image;
    struct ram_test test = {.layout =
                                corner_is_enough ? corner : solomon_whole_ram(panel->controller)};
    test.size = test.layout.row_bytes * test.layout.rows;
    test.marker = arena_new(&arena, test.size, 1);
    for (size_t pass = 0; pass < COUNT_OF(test.answers); pass++)
        test.answers[pass] = arena_new(&arena, MOST_DUMMY_BYTES + test.size, 1);
    solomon_fill_pattern(test.marker, test.size);
    solomon_open_window(panel, test.layout);
    bus_write(panel->bus, WRITE_LOW_PLANE, test.marker, test.size);
    enum status status = read_ram(panel, &test, 0, diags);
    const size_t kept = find_dummy_bytes(panel, &test);
    if (status == STATUS_OK && kept < test.size)
        status = explain_ram(panel, &test, kept, diags);
    /* A vendor's procedure may count on the window that a reset leaves. */
    if (status == STATUS_OK)
        solomon_open_window(panel, solomon_whole_ram(panel->controller));
    arena_free(&arena);
    return status;
}

enum status solomon_test_chip(struct panel *panel, struct diags *diags)
{
    const struct controller *controller = panel->controller;
    uint8_t pattern[LONGEST_RELATIVE_TABLE];
    uint8_t answers[2][LONGEST_RELATIVE_TABLE];
    uint8_t revisions[MARK_READS];
    solomon_fill_pattern(pattern, sizeof pattern);
    bus_write(panel->bus, WRITE_TABLE, pattern, sizeof pattern);
    bus_read(panel->bus, READ_TABLE, answers[0], sizeof pattern);
    bus_read(panel->bus, READ_TABLE, answers[1], sizeof pattern);
    for (size_t i = 0; i < MARK_READS; i++)
        bus_read(panel->bus, READ_REVISION, &revisions[i], 1);
    /* The pattern must not stay in the chip as a waveform. */
    bus_write(panel->bus, WRITE_TABLE, (const uint8_t[REGISTER_MAX_BYTES]){0},
              controller->tables[0].size);
    const enum status status = solomon_soft_reset(panel, diags);
    if (status != STATUS_OK)
        return status;
    panel->is_another_chip =
        panel_has_mark(revisions, 1, (struct chip_mark){0, 0xFF, SSD1680A_REVISION});
    if (panel->is_another_chip)
        return diag_fail(diags, STATUS_NO, NOWHERE,
                         "the chip is not the %s: its revision %02X is that of the SSD1680A, which "
                         "has another table and another OTP map, so lutc cannot drive it",
                         controller->name, SSD1680A_REVISION);
    const size_t length = solomon_matching_bytes(pattern, answers[0], sizeof pattern);
    const size_t expected = controller->tables[0].size;
    if (length < SHORTEST_ANSWER || (length >= expected && length <= expected + SETTING_BYTES))
        return STATUS_OK;
    if (length != solomon_matching_bytes(pattern, answers[1], sizeof pattern))
        return panel_unsteady("the table register", diags);
    return diag_fail(diags, STATUS_NO, NOWHERE,
                     "the chip is not the %s: its table holds %zu bytes, not %zu" REMEDY
                     "check the panel in the socket, and --panel or --controller",
                     controller->name, length, expected);
}

/* A loose BUSY wire can read as idle for ever, and would cut a burn short. No operation has a
 * shortest time in the datasheet, but deep sleep holds BUSY high until a pulse on RES#. */
enum status solomon_prove_busy(const struct panel *panel, struct diags *diags)
{
    PANEL_SEND(panel, DEEP_SLEEP, SLEEP_KEEPING_RAM);
    const enum status status =
        bus_wait(panel->bus, false, SHORT_TIMEOUT_MS, "deep sleep to raise it", NULL, diags);
    return status == STATUS_OK ? solomon_wake(panel, diags) : status;
}

enum status solomon_prove_reads(struct panel *panel, struct diags *diags)
{
    const enum status status = solomon_prove_busy(panel, diags);
    return status == STATUS_OK ? test_ram(panel, diags) : status;
}
