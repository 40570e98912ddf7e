/* The commands of a virtual Solomon controller. */
#include "programmer/sim/solomon.h"

#include <math.h>
#include <string.h>

#define SOFT_RESET_MS 2.0 /* a stand-in: the datasheets give no time */
#define INTERNAL_SENSOR 0x80

/* The bits of command 0x22. */
enum {
    CLOCK_ON = 0x80,
    ANALOG_ON = 0x40,
    LOAD_TEMPERATURE = 0x20,
    LOAD_SETTING = 0x10,
    MODE_2 = 0x08,
    DRIVE = 0x04,
    ANALOG_OFF = 0x02,
    CLOCK_OFF = 0x01,
};

static const struct solomon_design *design_of(const struct sim_panel *panel)
{
    return panel->part.chip->solomon;
}

static size_t region_size(const struct sim_panel *panel, enum solomon_region region)
{
    return panel->part.chip->regions[region].size;
}

static void load_region(const struct sim_panel *panel, enum solomon_region region, uint8_t *bytes)
{
    memcpy(bytes, panel->part.otp + sim_chip_region_at(panel->part.chip, region),
           region_size(panel, region));
}

static void reset(struct sim_panel *panel)
{
    struct solomon_registers *chip = panel->registers;
    const struct solomon_design *design = design_of(panel);
    const unsigned last_gate = panel->part.chip->ram_rows - 1;
    *chip = (struct solomon_registers){
        .gates = {(uint8_t)last_gate, (uint8_t)(last_gate >> 8)},
        .temperature = {0x7F, design->range_size == 2 ? 0x00 : 0xF0},
        .entry_mode = X_RISES | Y_RISES,
        .sensor = 0x48,
        .sequence = 0xFF,
        .sense_duration = 0x49,
        .x.end = panel->part.chip->ram_columns * (design->x_bits > 8 ? 8 : 1) - 1,
        .y.end = last_gate,
    };
    memcpy(chip->tail, design->reset, sizeof chip->tail);
    chip->tail[TAIL_VCOM] = panel->part.otp[solomon_vcom_cell(&panel->part)];
    load_region(panel, REGION_OPTIONS, chip->options);
    load_region(panel, REGION_USER_ID, chip->user_id);
    load_region(panel, REGION_INITIAL_CODE, chip->initial_code);
}

static void soft_reset(struct sim_panel *panel)
{
    reset(panel);
    sim_keep_busy(panel, SIM_CHORE, SOFT_RESET_MS);
}

static void write_sleep(struct sim_panel *panel, size_t index, uint8_t byte)
{
    const uint8_t bits = design_of(panel)->sleep_bits;
    if (index == 0 && (bits ? (byte & bits) == bits : (byte & 0x03) != 0))
        panel->asleep = true;
}

/* Plain registers */

static const struct plain_register {
    uint8_t opcode;
    size_t offset;
    size_t size;
} plain_registers[] = {
    {0x01, offsetof(struct solomon_registers, gates), 2},
    {0x03, offsetof(struct solomon_registers, tail[TAIL_VGH]), 1},
    {0x04, offsetof(struct solomon_registers, tail[TAIL_VSH1]), 3},
    {0x09, offsetof(struct solomon_registers, initial_code), SOLOMON_INITIAL_CODE_SIZE},
    {0x11, offsetof(struct solomon_registers, entry_mode), 1},
    {0x18, offsetof(struct solomon_registers, sensor), 1},
    {0x22, offsetof(struct solomon_registers, sequence), 1},
    {0x29, offsetof(struct solomon_registers, sense_duration), 1},
    {0x2C, offsetof(struct solomon_registers, tail[TAIL_VCOM]), 1},
    {0x37, offsetof(struct solomon_registers, options), SOLOMON_MOST_OPTIONS},
    {0x38, offsetof(struct solomon_registers, user_id), SOLOMON_USER_ID_SIZE},
    {0x39, offsetof(struct solomon_registers, program_mode), 1},
    {0x3A, offsetof(struct solomon_registers, tail[TAIL_DUMMY_LINES]), 1},
    {0x3B, offsetof(struct solomon_registers, tail[TAIL_LINE_TIME]), 1},
    {0x3F, offsetof(struct solomon_registers, tail[TAIL_END]), 1},
    {0x41, offsetof(struct solomon_registers, read_plane), 1},
    {0x74, offsetof(struct solomon_registers, analog_block), 1},
    {0x7E, offsetof(struct solomon_registers, digital_block), 1},
};

static void write_plain(struct sim_panel *panel, size_t index, uint8_t byte)
{
    for (size_t i = 0; i < COUNT_OF(plain_registers); i++)
        if (plain_registers[i].opcode == panel->opcode && index < plain_registers[i].size)
            ((uint8_t *)panel->registers)[plain_registers[i].offset + index] = byte;
}

static void write_lut(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct solomon_registers *chip = panel->registers;
    if (index < design_of(panel)->lut_size)
        chip->lut[index] = byte;
}

static int read_lut(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    const struct solomon_design *design = design_of(panel);
    const long most = panel->options.quirks.lut_read_bytes;
    if (most != SIM_ANY && index >= (size_t)most)
        return SIM_UNDRIVEN;
    if (index < design->lut_size)
        return chip->lut[index];
    index -= design->lut_size;
    return index < TAIL_COUNT && design->tail[index] ? chip->tail[design->tail[index]]
                                                     : SIM_UNDRIVEN;
}

/* Whether 0x2D and 0x2E show the cells or the registers is unknown. Here it is the registers, so
 * that only a check made after a reset proves a burn. */
static int read_options(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    if (index == 1)
        return chip->tail[TAIL_VCOM];
    return sim_answer(chip->options, region_size(panel, REGION_OPTIONS), index ? index - 1 : 0);
}

static int read_user_id(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    return sim_answer(chip->user_id, SOLOMON_USER_ID_SIZE, index);
}

static int read_initial_code(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    return sim_answer(chip->initial_code, sizeof chip->initial_code, index);
}

static size_t temperature_size(const struct sim_panel *panel)
{
    return design_of(panel)->range_size - 1;
}

static void write_temperature(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct solomon_registers *chip = panel->registers;
    if (index < temperature_size(panel))
        chip->temperature[index] = index ? byte & 0xF0 : byte;
}

static int read_temperature(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    return sim_answer(chip->temperature, temperature_size(panel), index);
}

static int read_status(struct sim_panel *panel, size_t index)
{
    return sim_answer(&design_of(panel)->status, 1, index);
}

static int read_revision(struct sim_panel *panel, size_t index)
{
    return sim_answer(&design_of(panel)->revision, design_of(panel)->revision ? 1 : 0, index);
}

/* Sequences */

bool solomon_require_clock(struct sim_panel *panel)
{
    const struct solomon_registers *chip = panel->registers;
    return sim_require(panel, chip->clock, "the clock on (22: 80, then 20)");
}

static bool require_analog(struct sim_panel *panel)
{
    const struct solomon_registers *chip = panel->registers;
    return sim_require(panel, chip->clock && chip->analog,
                       "the clock and the analog supplies on (22: C0, then 20)");
}

/* No external sensor is fitted, so with that choice the register keeps what it has. */
static void load_temperature(struct sim_panel *panel)
{
    struct solomon_registers *chip = panel->registers;
    if (chip->sensor != INTERNAL_SENSOR)
        return;
    const unsigned bits = (unsigned)lround(panel->options.celsius * 16);
    write_temperature(panel, 0, (uint8_t)(bits >> 4));
    write_temperature(panel, 1, (uint8_t)(bits << 4));
}

static bool load_setting(struct sim_panel *panel)
{
    struct solomon_registers *chip = panel->registers;
    const unsigned bits = (unsigned)(chip->temperature[0] << 4 | chip->temperature[1] >> 4);
    const struct solomon_design *design = design_of(panel);
    const uint8_t *setting =
        solomon_find_setting(design, panel->part.otp + solomon_bank(&panel->part), chip->options,
                             solomon_signed(bits), chip->sequence & MODE_2);
    if (setting)
        memcpy(chip->lut, setting, design->lut_size);
    for (size_t i = 0; setting && design->tail[i]; i++)
        chip->tail[design->tail[i]] = setting[design->lut_size + i];
    return setting;
}

static void drive(struct sim_panel *panel)
{
    const struct solomon_registers *chip = panel->registers;
    const struct solomon_design *design = design_of(panel);
    const bool has_bit_3 = chip->sequence & MODE_2;
    const double ms = solomon_refresh_ms(design, chip, has_bit_3);
    if (!require_analog(panel) ||
        !sim_require(panel, !isnan(ms), "a line time (3B) that the datasheet lists"))
        return;
    const int passes = design->is_first_generation && has_bit_3 ? 2 : 1;
    sim_keep_busy(panel, SIM_REFRESH, SOLOMON_CHORE_MS + passes * ms);
    panel->planes_are_swapped ^= design->is_first_generation;
}

static bool takes_sequence(struct sim_panel *panel)
{
    const struct solomon_registers *chip = panel->registers;
    const struct solomon_design *design = design_of(panel);
    const bool is_set_up = chip->analog_block == 0x54 && chip->digital_block == 0x3B;
    const bool takes_bit_3 = design->is_first_generation || !design->lacks_mode_2;
    return sim_require(panel,
                       is_set_up || !design->needs_block_setup || !(chip->sequence & ANALOG_ON),
                       "74: 54 and 7E: 3B first") &&
           sim_require(panel, takes_bit_3 || !(chip->sequence & MODE_2),
                       "display mode 1, the only one in this chip's datasheet");
}

static void activate(struct sim_panel *panel)
{
    struct solomon_registers *chip = panel->registers;
    const uint8_t sequence = chip->sequence;
    if (!takes_sequence(panel))
        return;
    chip->clock |= (sequence & CLOCK_ON) != 0;
    if (sequence & (ANALOG_ON | LOAD_TEMPERATURE | LOAD_SETTING) && !solomon_require_clock(panel))
        return;
    chip->analog |= (sequence & ANALOG_ON) != 0;
    if (sequence & LOAD_TEMPERATURE)
        load_temperature(panel);
    const bool has_table = !(sequence & LOAD_SETTING) || load_setting(panel);
    sim_keep_busy(panel, SIM_CHORE, SOLOMON_CHORE_MS);
    if (sequence & DRIVE && has_table)
        drive(panel);
    chip->analog &= !(sequence & ANALOG_OFF);
    chip->clock &= !(sequence & CLOCK_OFF);
}

static void sense_vcom(struct sim_panel *panel)
{
    struct solomon_registers *chip = panel->registers;
    if (!require_analog(panel) ||
        !sim_require(panel, chip->sense_duration & 0x40 || design_of(panel)->is_first_generation,
                     "bit 6 of register 29 set"))
        return;
    chip->tail[TAIL_VCOM] = solomon_vcom_code(panel->options.sensed_vcom_mv);
    sim_keep_busy(panel, SIM_CHORE, 1000.0 * ((chip->sense_duration & 0x0F) + 1));
}

static void do_chore(struct sim_panel *panel)
{
    if (panel->opcode != 0x14 || require_analog(panel))
        sim_keep_busy(panel, SIM_CHORE, SOLOMON_CHORE_MS);
}

static const struct sim_command commands[] = {
    {0x08, .start = solomon_burn},
    {0x0A, .read = read_initial_code},
    {0x10, .write = write_sleep},
    {0x12, .start = soft_reset},
    {0x14, .start = do_chore},
    {0x15, .start = do_chore},
    {0x16, .start = solomon_burn},
    {0x17, .write = solomon_write_automatic_burn},
    {0x1A, .write = write_temperature},
    {0x1B, .read = read_temperature},
    {0x1F, .read = read_revision},
    {0x20, .start = activate},
    {0x24, .write = solomon_write_ram},
    {0x26, .write = solomon_write_ram},
    {0x27, .read = solomon_read_ram},
    {0x28, .start = sense_vcom},
    {0x2A, .start = solomon_burn},
    {0x2D, .read = read_options},
    {0x2E, .read = read_user_id},
    {0x2F, .read = read_status},
    {0x30, .start = solomon_burn},
    {0x31, .start = solomon_load_waveforms},
    {0x32, .write = write_lut},
    {0x33, .read = read_lut},
    {0x34, .start = do_chore},
    {0x36, .start = solomon_burn},
    {0x44, .write = solomon_write_x},
    {0x45, .write = solomon_write_y},
    {0x46, .write = solomon_write_pattern},
    {0x47, .write = solomon_write_pattern},
    {0x4E, .write = solomon_write_x},
    {0x4F, .write = solomon_write_y},
};

const struct sim_model solomon_model = {
    .busy_high = true,
    .blank = 0x00,
    .registers_size = sizeof(struct solomon_registers),
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .other_command = &(const struct sim_command){.write = write_plain},
    .reset = reset,
    .program_at_factory = solomon_program_at_factory,
};
