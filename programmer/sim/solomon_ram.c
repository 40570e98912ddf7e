/* The RAM of a virtual Solomon chip, with its window and address counter. */
#include "programmer/sim/solomon.h"

void solomon_write_x(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct solomon_axis *x = &((struct solomon_registers *)panel->registers)->x;
    const bool window = panel->opcode == 0x44;
    if (index < (window ? 2 : 1))
        *(!window ? &x->at : index ? &x->end : &x->start) = byte & 0x3FU;
}

void solomon_write_y(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct solomon_axis *y = &((struct solomon_registers *)panel->registers)->y;
    const bool window = panel->opcode == 0x45;
    unsigned *value = !window ? &y->at : index >= 2 ? &y->end : &y->start;
    if (index < (window ? 4 : 2))
        *value = index % 2 ? (*value & 0xFF) | (byte & 1U) << 8 : (*value & 0x100) | byte;
}

/* True where the counter went back to the start of the window. */
static bool step(struct solomon_axis *axis, bool rises, unsigned mask)
{
    const bool wraps = axis->at == axis->end;
    axis->at = wraps ? axis->start : (rises ? axis->at + 1 : axis->at - 1) & mask;
    return wraps;
}

/* The byte at the address counter, which moves on. NULL outside the chip's RAM. */
static uint8_t *next_cell(struct sim_panel *panel, size_t plane)
{
    struct solomon_registers *chip = panel->registers;
    const struct solomon_traits *traits = &panel->part.chip->solomon;
    const unsigned x = chip->x.at;
    const unsigned y = chip->y.at;
    const bool x_rises = chip->entry_mode & X_RISES;
    const bool y_rises = chip->entry_mode & Y_RISES;
    if (chip->entry_mode & Y_FIRST) {
        if (step(&chip->y, y_rises, 0x1FF))
            step(&chip->x, x_rises, 0x3F);
    } else if (step(&chip->x, x_rises, 0x3F)) {
        step(&chip->y, y_rises, 0x1FF);
    }
    if (x >= traits->ram_columns || y >= traits->ram_rows)
        return NULL;
    return &panel->ram[plane][y * traits->ram_columns + x];
}

void solomon_write_ram(struct sim_panel *panel, size_t index, uint8_t byte)
{
    (void)index;
    uint8_t *cell = next_cell(panel, panel->opcode == 0x26);
    if (cell)
        *cell = byte;
}

int solomon_read_ram(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    const struct sim_quirks *quirks = &panel->options.quirks;
    if (index < (size_t)quirks->ram_dummy_bytes)
        return 0x00;
    const uint8_t *cell = next_cell(panel, chip->read_plane & 1U);
    return cell ? *cell : quirks->unsteady_ram ? (uint8_t)sim_random(panel) : 0x00;
}

/* Commands 0x46 and 0x47: a chequerboard, whose squares are 8 pixels times a power of two. */
void solomon_write_pattern(struct sim_panel *panel, size_t index, uint8_t byte)
{
    if (index > 0)
        return;
    const struct solomon_traits *traits = &panel->part.chip->solomon;
    uint8_t *cell = panel->ram[panel->opcode == 0x46];
    for (unsigned y = 0; y < traits->ram_rows; y++)
        for (unsigned x = 0; x < traits->ram_columns; x++)
            *cell++ = (byte >> 7 ^ y / 8 >> (byte >> 4 & 7) ^ x >> (byte & 7)) & 1 ? 0xFF : 0x00;
    sim_keep_busy(panel, SIM_CHORE, SOLOMON_CHORE_MS);
}
