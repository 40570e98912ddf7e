/* Loading and burning the OTP of a virtual Solomon chip. */
#include "programmer/sim/solomon.h"

#define LOAD_OTP_MS 5.0 /* a stand-in */
#define INTERNAL_VPP 0x03
#define SPARE_VCOM 0x80

/* The SSD1608's, page 22: its table of addresses has rows that are narrower than its RAM. */
enum {
    SPARE_BANK = 0x20,
    BANK_SIZE = 256,
    BANK_COLUMNS = 25,
};

static uint8_t selection(const struct sim_part *part)
{
    return part->otp[sim_chip_region_at(part->chip, REGION_OPTIONS)];
}

size_t solomon_vcom_cell(const struct sim_part *part)
{
    return sim_chip_region_at(part->chip, REGION_VCOM) + (selection(part) & SPARE_VCOM ? 1 : 0);
}

size_t solomon_bank(const struct sim_part *part)
{
    return part->chip->solomon->is_first_generation && selection(part) & SPARE_BANK ? BANK_SIZE : 0;
}

static size_t image_size(const struct solomon_design *design)
{
    const size_t ranges = design->slots - (design->is_first_generation ? 1 : 0);
    return (size_t)design->slots * design->setting_size + ranges * design->range_size;
}

/* The image is taken to lie in plane 0x24, row after row. An SSD1681's plane ends before it does,
 * and where the rest goes is not published. Plane 0x26 is a stand-in. */
static uint8_t *image_byte(struct sim_panel *panel, size_t address)
{
    const struct sim_chip *chip = panel->part.chip;
    if (chip->solomon->is_first_generation)
        return &panel->ram[panel->planes_are_swapped]
                          [address / BANK_COLUMNS * chip->ram_columns + address % BANK_COLUMNS];
    const size_t plane_size = (size_t)chip->ram_columns * chip->ram_rows;
    const size_t column = address % chip->ram_columns;
    const size_t row_end = address - column + chip->ram_columns;
    if (panel->options.quirks.wrong_layout && row_end <= image_size(chip->solomon))
        address = row_end - 1 - column;
    return &panel->ram[address / plane_size][address % plane_size];
}

void solomon_load_waveforms(struct sim_panel *panel)
{
    if (!solomon_require_clock(panel))
        return;
    const size_t size = image_size(panel->part.chip->solomon);
    for (size_t i = 0; i < size && !panel->options.faults.no_load; i++)
        *image_byte(panel, i) = panel->part.otp[i];
    sim_keep_busy(panel, SIM_CHORE, LOAD_OTP_MS);
}

static bool has_internal_vpp(const struct sim_panel *panel)
{
    const struct solomon_registers *chip = panel->registers;
    return (chip->program_mode & INTERNAL_VPP) == INTERNAL_VPP;
}

/* What the command `opcode` burns. */
static void burn_area(struct sim_panel *panel, uint8_t opcode)
{
    const struct solomon_registers *chip = panel->registers;
    const struct sim_chip *traits = panel->part.chip;
    uint8_t data[SIM_OTP_CAPACITY];
    size_t address = 0;
    size_t size = 0;
    if (opcode == 0x30) {
        address = solomon_bank(&panel->part);
        for (; size < image_size(traits->solomon); size++)
            data[size] = *image_byte(panel, size);
    } else if (opcode == 0x36) {
        address = sim_chip_region_at(traits, REGION_OPTIONS);
        for (size_t i = 0; i < traits->regions[REGION_OPTIONS].size; i++)
            data[size++] = chip->options[i];
        for (size_t i = 0; i < traits->regions[REGION_USER_ID].size; i++)
            data[size++] = chip->user_id[i];
    } else if (opcode == 0x2A) {
        address = solomon_vcom_cell(&panel->part);
        data[size++] = chip->tail[TAIL_VCOM];
    } else if (opcode == 0x08) {
        address = sim_chip_region_at(traits, REGION_INITIAL_CODE);
        for (; size < SOLOMON_INITIAL_CODE_SIZE; size++)
            data[size] = chip->initial_code[size];
    }
    if (size > 0)
        sim_burn_start(panel, address, data, size, !has_internal_vpp(panel));
    if (opcode == 0x16) {
        sim_complain(panel, "command %02X burns a password, and what that locks is not published",
                     panel->opcode);
        sim_record_damage(panel);
    }
}

void solomon_burn(struct sim_panel *panel)
{
    if (solomon_require_clock(panel))
        burn_area(panel, panel->opcode);
    else
        sim_record_damage(panel);
}

/* The SSD1683's 0x17 switches the clock on by itself, and burns what its parameter would. */
void solomon_write_automatic_burn(struct sim_panel *panel, size_t index, uint8_t byte)
{
    if (index == 0 &&
        sim_require_for_burn(panel, has_internal_vpp(panel),
                             "the internal programming voltage (39: 03), since it burns the OTP"))
        burn_area(panel, byte);
}
