/* The RAM of a virtual Solomon chip, with its window and address counter. */
#include "programmer/sim/solomon.h"

/* An address of more than 8 bits takes two bytes, the low one first. */
static void write_axis(struct solomon_axis *axis, bool window, unsigned bits, size_t index,
                       uint8_t byte)
{
    const size_t size = bits > 8 ? 2 : 1;
    if (index >= (window ? 2 * size : size))
        return;
    unsigned *value = !window ? &axis->at : index >= size ? &axis->end : &axis->start;
    const unsigned shift = 8 * (unsigned)(index % size);
    *value = ((*value & ~(0xFFU << shift)) | (unsigned)byte << shift) & ((1U << bits) - 1);
}

void solomon_write_x(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct solomon_registers *chip = panel->registers;
    write_axis(&chip->x, panel->opcode == 0x44, panel->part.chip->solomon->x_bits, index, byte);
}

void solomon_write_y(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct solomon_registers *chip = panel->registers;
    write_axis(&chip->y, panel->opcode == 0x45, panel->part.chip->solomon->y_bits, index, byte);
}

/* True where the counter went back to the start of the window. */
static bool step(struct solomon_axis *axis, bool rises, unsigned stride, unsigned bits)
{
    const bool wraps = axis->at / stride == axis->end / stride;
    axis->at = wraps ? axis->start : (rises ? axis->at + stride : axis->at - stride) % (1U << bits);
    return wraps;
}

/* The byte at the address counter, which moves on. NULL outside the chip's RAM. */
static uint8_t *next_cell(struct sim_panel *panel, size_t plane)
{
    struct solomon_registers *chip = panel->registers;
    const struct sim_chip *traits = panel->part.chip;
    const struct solomon_design *design = traits->solomon;
    const unsigned x_stride = design->x_bits > 8 ? 8 : 1;
    const unsigned x = chip->x.at / x_stride;
    const unsigned y = chip->y.at;
    const bool x_rises = chip->entry_mode & X_RISES;
    const bool y_rises = chip->entry_mode & Y_RISES;
    if (chip->entry_mode & Y_FIRST) {
        if (step(&chip->y, y_rises, 1, design->y_bits))
            step(&chip->x, x_rises, x_stride, design->x_bits);
    } else if (step(&chip->x, x_rises, x_stride, design->x_bits)) {
        step(&chip->y, y_rises, 1, design->y_bits);
    }
    if (x >= traits->ram_columns || y >= traits->ram_rows)
        return NULL;
    return &panel->ram[plane][y * traits->ram_columns + x];
}

void solomon_write_ram(struct sim_panel *panel, size_t index, uint8_t byte)
{
    (void)index;
    uint8_t *cell = next_cell(panel, panel->opcode == 0x26 || panel->planes_are_swapped);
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
    const struct sim_chip *traits = panel->part.chip;
    uint8_t *cell = panel->ram[panel->opcode == 0x46];
    for (unsigned y = 0; y < traits->ram_rows; y++)
        for (unsigned x = 0; x < traits->ram_columns; x++)
            *cell++ = (byte >> 7 ^ y / 8 >> (byte >> 4 & 7) ^ x >> (byte & 7)) & 1 ? 0xFF : 0x00;
    sim_keep_busy(panel, SIM_CHORE, SOLOMON_CHORE_MS);
}
