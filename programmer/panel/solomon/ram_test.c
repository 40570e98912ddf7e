/* Proving reads through the RAM of a Solomon chip, and telling chips apart by its size. */
#include <string.h>

#include "programmer/panel/solomon/commands.h"

enum {
    /* RAM of another shape keeps more than one byte in this many of a marker. */
    CHANCE_SHARE = 16,
    /* The datasheet says 1. Drivers that work on real panels skip 0, 1 or 2. */
    MOST_DUMMY_BYTES = 2,
    STRIP_ROWS = 4,
};

/* The part of RAM that every chip of the family has. */
static const struct plane_layout corner = {8, 64, 0};
/* A window that is the same whether X counts bytes or pixels. */
static const struct plane_layout column = {1, 64, 0};

struct ram_test {
    struct plane_layout layout;
    size_t size;
    uint8_t *marker;
    uint8_t *answers[2]; /* with room for the dummy bytes */
};

static void queue_ram_read(const struct panel *panel, const struct ram_test *test, size_t pass)
{
    PANEL_SEND(panel, READ_PLANE_CHOICE, 0);
    solomon_rewind_ram(panel);
    bus_read(panel->bus, READ_RAM, test->answers[pass], MOST_DUMMY_BYTES + test->size);
}

/* Writes a marker, and reads it once. */
static struct ram_test queue_ram_test(const struct panel *panel, struct plane_layout layout,
                                      struct arena *arena)
{
    struct ram_test test = {.layout = layout, .size = layout.row_bytes * layout.rows};
    test.marker = arena_new(arena, test.size, 1);
    for (size_t pass = 0; pass < COUNT_OF(test.answers); pass++)
        test.answers[pass] = arena_new(arena, MOST_DUMMY_BYTES + test.size, 1);
    solomon_fill_pattern(test.marker, test.size);
    solomon_open_window(panel, layout);
    bus_write(panel->bus, WRITE_LOW_PLANE, test.marker, test.size);
    queue_ram_read(panel, &test, 0);
    return test;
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

/* The marker of a smaller chip reads back on a larger one too. So a few rows are written as each
 * larger chip has them: they read back whole only where there is that much RAM. */
enum status solomon_test_larger_ram(const struct panel *panel, struct diags *diags)
{
    const struct controller *controller = panel->controller;
    struct arena arena = {0};
    struct ram_test tests[CHIP_LIST_MAX];
    size_t count = 0;
    for (size_t i = 0; controllers[i] && count < COUNT_OF(tests); i++) {
        const struct controller *other = controllers[i];
        if (solomon_is_relative(controller, other) &&
            other->ram.sources > controller->ram.sources &&
            other->ram.gates >= controller->ram.gates)
            tests[count++] = queue_ram_test(
                &(struct panel){.bus = panel->bus, .controller = other},
                (struct plane_layout){other->ram.sources / 8, STRIP_ROWS, 0}, &arena);
    }
    enum status status = bus_flush(panel->bus, diags);
    size_t widest_bytes = 0;
    for (const struct ram_test *test = tests; test < tests + count; test++)
        if (find_dummy_bytes(&(struct panel){0}, test) == test->size &&
            test->layout.row_bytes > widest_bytes)
            widest_bytes = test->layout.row_bytes;
    if (status == STATUS_OK && widest_bytes > 0)
        status =
            diag_fail(diags, STATUS_NO, NOWHERE,
                      "the chip is not the %s: its RAM is %zu pixels wide or more, not %u" REMEDY
                      "check the panel in the socket, and --panel or --controller",
                      controller->name, 8 * widest_bytes, controller->ram.sources);
    arena_free(&arena);
    return status;
}

static enum status test_column(const struct panel *panel, bool *reads_back, struct diags *diags)
{
    struct arena arena = {0};
    const struct ram_test test = queue_ram_test(panel, column, &arena);
    const enum status status = bus_flush(panel->bus, diags);
    *reads_back = find_dummy_bytes(&(struct panel){0}, &test) == test.size;
    arena_free(&arena);
    return status;
}

/* A second read tells noise from RAM of another shape. Noise is everywhere, and seldom spoils one
 * byte twice; outside its RAM a chip may give anything, and something else each time. */
static enum status explain_ram(const struct panel *panel, const struct ram_test *test, size_t kept,
                               struct diags *diags)
{
    queue_ram_read(panel, test, 1);
    enum status status = bus_flush(panel->bus, diags);
    /* A chip that counts X in pixels takes half an address, and so starts each read elsewhere. */
    if (status == STATUS_OK && !panel->assumed)
        status = solomon_test_larger_ram(panel, diags);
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
    bool reads_work = kept >= chance;
    if (!reads_work && !panel->assumed)
        status = test_column(panel, &reads_work, diags);
    if (status != STATUS_OK)
        return status;
    if (!reads_work || panel->assumed)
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

enum status solomon_test_ram(struct panel *panel, struct diags *diags)
{
    const bool corner_is_enough = panel->assumed && !panel->stages_image;
    struct arena arena = {0};
    const struct ram_test test = queue_ram_test(
        panel, corner_is_enough ? corner : solomon_whole_ram(panel->controller), &arena);
    enum status status = bus_flush(panel->bus, diags);
    const size_t kept = find_dummy_bytes(panel, &test);
    if (status == STATUS_OK && kept < test.size)
        status = explain_ram(panel, &test, kept, diags);
    /* A vendor's procedure may count on the window that a reset leaves. */
    if (status == STATUS_OK)
        solomon_open_window(panel, solomon_whole_ram(panel->controller));
    arena_free(&arena);
    return status;
}
