/* The commands of a virtual SSD1680 or SSD1681. */
#include "programmer/sim/solomon.h"

#include <math.h>
#include <string.h>

/* The datasheets give none of these times. They are stand-ins. */
#define SOFT_RESET_MS 2.0
#define LOAD_OTP_MS 5.0

#define INTERNAL_SENSOR 0x80
#define INTERNAL_VPP 0x03
#define SPARE_VCOM 0x80
#define STATUS_CHIP_ID 0x01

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

static size_t vcom_cell(const struct sim_panel *panel)
{
    return SOLOMON_VCOM_AT + (panel->part.otp[SOLOMON_OPTIONS_AT] & SPARE_VCOM ? 1 : 0);
}

static void reset(struct sim_panel *panel)
{
    struct solomon_registers *chip = panel->registers;
    const struct solomon_traits *traits = &panel->part.chip->solomon;
    const uint8_t *otp = panel->part.otp;
    *chip = (struct solomon_registers){
        .tail = {0x02, 0x00, 0x41, 0xA8, 0x32, otp[vcom_cell(panel)]},
        .temperature = {0x7F, 0xF0},
        .entry_mode = X_RISES | Y_RISES,
        .sensor = 0x48,
        .sequence = 0xFF,
        .sense_duration = 0x49,
        .x.end = traits->ram_columns - 1,
        .y.end = traits->ram_rows - 1,
    };
    memcpy(chip->selection, otp + SOLOMON_OPTIONS_AT, sizeof chip->selection);
    memcpy(chip->initial_code, otp + SOLOMON_INITIAL_CODE_AT, sizeof chip->initial_code);
}

static void soft_reset(struct sim_panel *panel)
{
    reset(panel);
    sim_keep_busy(panel, SIM_CHORE, SOFT_RESET_MS);
}

static void write_sleep(struct sim_panel *panel, size_t index, uint8_t byte)
{
    if (index == 0 && byte & 0x03)
        panel->asleep = true;
}

/* Plain registers */

static const struct plain_register {
    uint8_t opcode;
    size_t offset;
    size_t size;
} plain_registers[] = {
    {0x03, offsetof(struct solomon_registers, tail[TAIL_VGH]), 1},
    {0x04, offsetof(struct solomon_registers, tail[TAIL_VSH1]), 3},
    {0x09, offsetof(struct solomon_registers, initial_code), SOLOMON_INITIAL_CODE_SIZE},
    {0x11, offsetof(struct solomon_registers, entry_mode), 1},
    {0x18, offsetof(struct solomon_registers, sensor), 1},
    {0x1A, offsetof(struct solomon_registers, temperature), 2},
    {0x22, offsetof(struct solomon_registers, sequence), 1},
    {0x29, offsetof(struct solomon_registers, sense_duration), 1},
    {0x2C, offsetof(struct solomon_registers, tail[TAIL_VCOM]), 1},
    {0x37, offsetof(struct solomon_registers, selection), SOLOMON_OPTIONS_SIZE},
    {0x38, offsetof(struct solomon_registers, selection[SOLOMON_OPTIONS_SIZE]),
     SOLOMON_USER_ID_SIZE},
    {0x39, offsetof(struct solomon_registers, program_mode), 1},
    {0x3F, offsetof(struct solomon_registers, tail[TAIL_END]), 1},
    {0x41, offsetof(struct solomon_registers, read_plane), 1},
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
    if (index < panel->part.chip->solomon.lut_size)
        chip->lut[index] = byte;
}

static int read_lut(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    const size_t size = panel->part.chip->solomon.lut_size;
    const long most = panel->options.quirks.lut_read_bytes;
    if (most != SIM_ANY && index >= (size_t)most)
        return SIM_UNDRIVEN;
    return index < size ? chip->lut[index] : sim_answer(chip->tail, TAIL_SIZE, index - size);
}

/* Whether 0x2D and 0x2E show the cells or the registers is unknown. Here it is the registers, so
 * that only a check made after a reset proves a burn. */
static int read_options(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    if (index == 1)
        return chip->tail[TAIL_VCOM];
    return sim_answer(chip->selection, SOLOMON_OPTIONS_SIZE, index ? index - 1 : 0);
}

static int read_user_id(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    return sim_answer(chip->selection + SOLOMON_OPTIONS_SIZE, SOLOMON_USER_ID_SIZE, index);
}

static int read_initial_code(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    return sim_answer(chip->initial_code, sizeof chip->initial_code, index);
}

static int read_temperature(struct sim_panel *panel, size_t index)
{
    const struct solomon_registers *chip = panel->registers;
    return sim_answer((uint8_t[]){chip->temperature[0], chip->temperature[1] & 0xF0}, 2, index);
}

static int read_status(struct sim_panel *panel, size_t index)
{
    (void)panel;
    return index == 0 ? STATUS_CHIP_ID : SIM_UNDRIVEN;
}

static int read_revision(struct sim_panel *panel, size_t index)
{
    const int revision = panel->part.chip->solomon.revision;
    return index == 0 && revision >= 0 ? revision : SIM_UNDRIVEN;
}

/* Sequences */

static bool require_clock(struct sim_panel *panel)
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
    chip->temperature[0] = (uint8_t)(bits >> 4);
    chip->temperature[1] = (uint8_t)(bits << 4);
}

static bool load_setting(struct sim_panel *panel)
{
    struct solomon_registers *chip = panel->registers;
    const unsigned bits = (unsigned)(chip->temperature[0] << 4 | chip->temperature[1] >> 4);
    const uint8_t *setting = solomon_find_setting(panel->part.otp, chip->selection,
                                                  solomon_signed(bits), chip->sequence & MODE_2);
    if (setting) {
        memcpy(chip->lut, setting, SOLOMON_LUT_SIZE);
        memcpy(chip->tail, setting + SOLOMON_LUT_SIZE, TAIL_SIZE);
    }
    return setting;
}

static void activate(struct sim_panel *panel)
{
    struct solomon_registers *chip = panel->registers;
    const uint8_t sequence = chip->sequence;
    chip->clock |= (sequence & CLOCK_ON) != 0;
    if (sequence & (ANALOG_ON | LOAD_TEMPERATURE | LOAD_SETTING) && !require_clock(panel))
        return;
    chip->analog |= (sequence & ANALOG_ON) != 0;
    if (sequence & LOAD_TEMPERATURE)
        load_temperature(panel);
    const bool has_table = !(sequence & LOAD_SETTING) || load_setting(panel);
    if (sequence & DRIVE && has_table && require_analog(panel) &&
        sim_require(panel, panel->part.chip->solomon.lut_size == SOLOMON_LUT_SIZE,
                    "this chip's own table layout, which is not modelled"))
        sim_keep_busy(panel, SIM_REFRESH,
                      SOLOMON_CHORE_MS + solomon_refresh_ms(chip->lut, chip->tail[TAIL_END]));
    else
        sim_keep_busy(panel, SIM_CHORE, SOLOMON_CHORE_MS);
    chip->analog &= !(sequence & ANALOG_OFF);
    chip->clock &= !(sequence & CLOCK_OFF);
}

static void sense_vcom(struct sim_panel *panel)
{
    struct solomon_registers *chip = panel->registers;
    if (!require_analog(panel) ||
        !sim_require(panel, chip->sense_duration & 0x40, "bit 6 of register 29 set"))
        return;
    chip->tail[TAIL_VCOM] = solomon_vcom_code(panel->options.sensed_vcom_mv);
    sim_keep_busy(panel, SIM_CHORE, 1000.0 * ((chip->sense_duration & 0x0F) + 1));
}

static void do_chore(struct sim_panel *panel)
{
    if (panel->opcode != 0x14 || require_analog(panel))
        sim_keep_busy(panel, SIM_CHORE, SOLOMON_CHORE_MS);
}

/* OTP */

/* The image is taken to lie in plane 0x24, row after row. An SSD1681's plane ends before it does,
 * and where the rest goes is not published. Plane 0x26 is a stand-in. */
static uint8_t *image_byte(struct sim_panel *panel, size_t address)
{
    const struct solomon_traits *traits = &panel->part.chip->solomon;
    const size_t plane_size = traits->ram_columns * traits->ram_rows;
    const size_t column = address % traits->ram_columns;
    const size_t row_end = address - column + traits->ram_columns;
    if (panel->options.quirks.wrong_layout && row_end <= SOLOMON_WAVEFORMS_SIZE)
        address = row_end - 1 - column;
    return &panel->ram[address / plane_size][address % plane_size];
}

static void load_waveforms(struct sim_panel *panel)
{
    if (!require_clock(panel))
        return;
    for (size_t i = 0; i < SOLOMON_WAVEFORMS_SIZE && !panel->options.faults.no_load; i++)
        *image_byte(panel, i) = panel->part.otp[i];
    sim_keep_busy(panel, SIM_CHORE, LOAD_OTP_MS);
}

static void burn(struct sim_panel *panel, size_t address, const uint8_t *data, size_t size)
{
    const struct solomon_registers *chip = panel->registers;
    if (require_clock(panel))
        sim_burn_start(panel, address, data, size, (chip->program_mode & 0x03) != INTERNAL_VPP);
}

static void burn_waveforms(struct sim_panel *panel)
{
    uint8_t image[SOLOMON_WAVEFORMS_SIZE];
    for (size_t i = 0; i < sizeof image; i++)
        image[i] = *image_byte(panel, i);
    burn(panel, 0, image, sizeof image);
}

static void burn_selection(struct sim_panel *panel)
{
    const struct solomon_registers *chip = panel->registers;
    burn(panel, SOLOMON_OPTIONS_AT, chip->selection, sizeof chip->selection);
}

static void burn_vcom(struct sim_panel *panel)
{
    const struct solomon_registers *chip = panel->registers;
    burn(panel, vcom_cell(panel), &chip->tail[TAIL_VCOM], 1);
}

static void burn_initial_code(struct sim_panel *panel)
{
    const struct solomon_registers *chip = panel->registers;
    burn(panel, SOLOMON_INITIAL_CODE_AT, chip->initial_code, sizeof chip->initial_code);
}

static const struct sim_command commands[] = {
    {0x08, .start = burn_initial_code},
    {0x0A, .read = read_initial_code},
    {0x10, .write = write_sleep},
    {0x12, .start = soft_reset},
    {0x14, .start = do_chore},
    {0x15, .start = do_chore},
    {0x1B, .read = read_temperature},
    {0x1F, .read = read_revision},
    {0x20, .start = activate},
    {0x24, .write = solomon_write_ram},
    {0x26, .write = solomon_write_ram},
    {0x27, .read = solomon_read_ram},
    {0x28, .start = sense_vcom},
    {0x2A, .start = burn_vcom},
    {0x2D, .read = read_options},
    {0x2E, .read = read_user_id},
    {0x2F, .read = read_status},
    {0x30, .start = burn_waveforms},
    {0x31, .start = load_waveforms},
    {0x32, .write = write_lut},
    {0x33, .read = read_lut},
    {0x34, .start = do_chore},
    {0x36, .start = burn_selection},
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
