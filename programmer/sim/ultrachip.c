/* The commands of a virtual UltraChip controller. */
#include "programmer/sim/ultrachip.h"

#include <math.h>

#define POWER_ON_MS 80.0
#define BUILT_IN_REFRESH_MS 4800.0
#define CRC_POLYNOMIAL 0x1021U
#define OTP_CRC_BYTES 0x1FF0
#define VPP_SETTLING_NS (10 * NS_PER_MS)
/* The datasheets give none of these times. They are stand-ins. */
#define POWER_OFF_MS 20.0
#define CHORE_MS 2.0
#define UNDOCUMENTED_REFRESH_MS 2000.0

enum {
    PSR_RUNNING = 0x01,
    PSR_BIT_4 = 0x10,
    PSR_REGISTER_TABLES = 0x20
};
enum {
    FORCE_TEMPERATURE = 0x02,
    MEASURE_VCOM = 0x01,
    AUTO_THEN_SLEEP = 0xA7
};

struct registers {
    bool power;
    bool program_mode;
    uint8_t range_selector;
    uint8_t burn_range[4]; /* the first and last address, high byte first */
    uint8_t panel_setting;
    uint8_t sensor_offset;
    uint8_t cascade;
    uint8_t forced_celsius;
    uint8_t measured_vcom;
    uint16_t crc;
    size_t interval_bytes; /* written to CDI, and to TRES */
    size_t resolution_bytes;
    uint32_t resolution;
    struct ultrachip_waveform waveform;
};

struct otp_range {
    size_t address;
    size_t size;
};

static const struct ultrachip_design *design_of(const struct sim_panel *panel)
{
    return panel->part.chip->design;
}

static void reset(struct sim_panel *panel)
{
    *(struct registers *)panel->registers = (struct registers){
        .range_selector = 4,
        .burn_range = {0x00, 0x00, 0x1F, 0xFF},
        .panel_setting = 0x0F,
        .crc = UINT16_MAX,
        .waveform.rate_code = design_of(panel)->reset_rate_code,
    };
}

/* Settings */

static void write_panel_setting(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct registers *chip = panel->registers;
    if (index > 0)
        return;
    chip->panel_setting = byte;
    if (!(byte & PSR_RUNNING) && !chip->program_mode)
        reset(panel);
}

static void write_setting(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct registers *chip = panel->registers;
    uint8_t *const settings[] = {[0x30] = &chip->waveform.rate_code,
                                 [0x41] = &chip->sensor_offset,
                                 [0xE0] = &chip->cascade,
                                 [0xE5] = &chip->forced_celsius};
    if (index == 0)
        *settings[panel->opcode] = byte;
}

static void write_interval(struct sim_panel *panel, size_t index, uint8_t byte)
{
    (void)byte;
    ((struct registers *)panel->registers)->interval_bytes = index + 1;
}

static void write_resolution(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct registers *chip = panel->registers;
    chip->resolution = (index ? chip->resolution << 8 : 0) | byte;
    chip->resolution_bytes = index + 1;
}

static void write_table(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct registers *chip = panel->registers;
    if (index < ULTRACHIP_LONGEST_TABLE)
        chip->waveform.tables[panel->opcode - 0x20][index] = byte;
}

/* The datasheets give no bit order; this takes the highest bit first. */
static uint16_t add_to_crc(uint16_t sum, uint8_t byte)
{
    unsigned crc = sum ^ (unsigned)byte << 8;
    for (int bit = 0; bit < 8; bit++)
        crc = crc << 1 ^ (crc & 0x8000 ? CRC_POLYNOMIAL : 0);
    return (uint16_t)crc;
}

static void write_ram(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct registers *chip = panel->registers;
    if (index < SIM_PLANE_CAPACITY)
        panel->ram[panel->opcode == 0x13][index] = byte;
    if (design_of(panel)->has_two_tables)
        chip->crc = add_to_crc(chip->crc, byte);
}

static int read_crc(struct sim_panel *panel, size_t index)
{
    struct registers *chip = panel->registers;
    const struct ultrachip_design *design = design_of(panel);
    for (size_t i = 0; design->has_otp_crc && index == 0 && i < OTP_CRC_BYTES; i++)
        chip->crc = add_to_crc(i ? chip->crc : UINT16_MAX, panel->part.otp[i]);
    const uint8_t answer[] = {(uint8_t)(chip->crc >> 8), (uint8_t)chip->crc};
    if (index == 1)
        chip->crc = UINT16_MAX;
    return sim_answer(answer, design->has_two_tables || design->has_otp_crc ? 2 : 0, index);
}

static void write_sleep(struct sim_panel *panel, size_t index, uint8_t byte)
{
    if (index == 0 && byte == ULTRACHIP_CHECK_CODE)
        panel->asleep = true;
}

/* Measurements */

static int sensed_celsius(const struct sim_panel *panel)
{
    const struct registers *chip = panel->registers;
    const int offset = (chip->sensor_offset & 0x07) - (chip->sensor_offset & 0x08);
    return (int)floor(panel->options.celsius) + offset;
}

static void do_chore(struct sim_panel *panel)
{
    sim_keep_busy(panel, SIM_CHORE, CHORE_MS);
}

static int read_temperature(struct sim_panel *panel, size_t index)
{
    if (!sim_require(panel, panel->activity == SIM_NOTHING, "BUSY to end before it is read"))
        return SIM_UNDRIVEN;
    const struct registers *chip = panel->registers;
    const bool works = chip->power || !(panel->options.quirks.sensor_needs_power ||
                                        design_of(panel)->sensor_needs_power);
    const uint8_t answer[] = {(uint8_t)(works ? sensed_celsius(panel) : 0), 0x00};
    return sim_answer(answer, design_of(panel)->has_two_tables ? 1 : 2, index);
}

static int read_revision(struct sim_panel *panel, size_t index)
{
    const uint8_t *bank = ultrachip_find_bank(&panel->part);
    bank = bank ? bank : panel->part.otp;
    const struct ultrachip_design *design = design_of(panel);
    const bool lacks_mark = design->has_two_tables && panel->options.early;
    const unsigned item = index < COUNT_OF(design->revision) ? design->revision[index] : 0;
    if (item >= FROM_BANK(0))
        return bank[item - FROM_BANK(0)];
    return item && !lacks_mark ? (int)item : SIM_UNDRIVEN;
}

static int read_flags(struct sim_panel *panel, size_t index)
{
    const struct registers *chip = panel->registers;
    uint8_t flags = chip->power ? FLAG_ON : FLAG_OFF;
    if (panel->activity == SIM_NOTHING)
        flags |= FLAG_IDLE;
    flags |= design_of(panel)->steady_flags;
    if (design_of(panel)->has_two_tables && chip->power)
        flags |= FLAG_PUMP;
    return sim_answer(&flags, 1, index);
}

static int read_glass_check(struct sim_panel *panel, size_t index)
{
    return index == 0 && !design_of(panel)->is_first_generation ? 0x01 : SIM_UNDRIVEN;
}

static bool require_power(struct sim_panel *panel)
{
    const struct registers *chip = panel->registers;
    return sim_require(panel, chip->power, "the supplies on (04)");
}

static void write_vcom_measurement(struct sim_panel *panel, size_t index, uint8_t byte)
{
    static const double seconds[] = {3, 5, 8, 10};
    struct registers *chip = panel->registers;
    if (index > 0 || !(byte & MEASURE_VCOM) || !require_power(panel))
        return;
    chip->measured_vcom = ultrachip_vcom_code(design_of(panel), panel->options.sensed_vcom_mv);
    sim_keep_busy(panel, SIM_CHORE, 1000 * seconds[byte >> 4 & 3]);
}

static int read_vcom(struct sim_panel *panel, size_t index)
{
    const struct registers *chip = panel->registers;
    return sim_answer(&(uint8_t){panel->activity == SIM_NOTHING ? chip->measured_vcom : 0}, 1,
                      index);
}

/* Refreshing */

static void switch_power(struct sim_panel *panel)
{
    struct registers *chip = panel->registers;
    chip->power = panel->opcode == 0x04;
    sim_keep_busy(panel, SIM_CHORE, chip->power ? POWER_ON_MS : POWER_OFF_MS);
}

/* Fetches the tables, if they come from OTP. 0 where no valid bank lets the refresh run. */
static double prepare_refresh_ms(struct sim_panel *panel)
{
    struct registers *chip = panel->registers;
    const struct ultrachip_design *design = design_of(panel);
    const bool three_colours = !(chip->panel_setting & PSR_BIT_4);
    if (!(chip->panel_setting & PSR_REGISTER_TABLES)) {
        if (design->has_two_tables && !(chip->panel_setting & PSR_BIT_4))
            return BUILT_IN_REFRESH_MS;
        const uint8_t *bank = ultrachip_find_bank(&panel->part);
        if (!bank)
            return 0;
        if (!design->map.blocks_at)
            return UNDOCUMENTED_REFRESH_MS;
        const int celsius = chip->cascade & FORCE_TEMPERATURE ? (int8_t)chip->forced_celsius
                                                              : sensed_celsius(panel);
        ultrachip_load_block(design, bank, celsius, three_colours, &chip->waveform);
    }
    return ultrachip_refresh_ms(design, &chip->waveform, three_colours);
}

static bool require_normal_mode(struct sim_panel *panel)
{
    const struct registers *chip = panel->registers;
    return sim_require(panel, !chip->program_mode, "a hardware reset first, to end program mode");
}

/* A register of another chip's width puts its fields in the wrong places. */
static bool require_settings(struct sim_panel *panel)
{
    const struct registers *chip = panel->registers;
    const struct sim_chip *traits = panel->part.chip;
    const struct ultrachip_design *design = traits->design;
    const bool fits = chip->resolution_bytes == design->resolution_size &&
                      chip->resolution >> 16 <= 8 * traits->ram_columns &&
                      (chip->resolution & 0xFFFF) <= traits->ram_rows;
    return !design->resolution_size ||
           (sim_require(panel,
                        !chip->interval_bytes || chip->interval_bytes == design->interval_size,
                        "register 50 at this chip's width") &&
            sim_require(panel, !chip->resolution_bytes || fits,
                        "register 61 at this chip's width, and within its RAM"));
}

static void refresh(struct sim_panel *panel)
{
    if (!require_normal_mode(panel) || !require_power(panel) || !require_settings(panel))
        return;
    const double ms = prepare_refresh_ms(panel);
    if (ms > 0)
        sim_keep_busy(panel, SIM_REFRESH, ms);
}

/* Power on, refresh and power off in one command. */
static void write_auto(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct registers *chip = panel->registers;
    if (index > 0 || (byte != ULTRACHIP_CHECK_CODE && byte != AUTO_THEN_SLEEP) ||
        !require_normal_mode(panel))
        return;
    sim_keep_busy(panel, SIM_REFRESH, POWER_ON_MS + prepare_refresh_ms(panel) + POWER_OFF_MS);
    chip->power = false;
    panel->asleep = byte == AUTO_THEN_SLEEP;
}

/* OTP */

static void start_program_mode(struct sim_panel *panel)
{
    struct registers *chip = panel->registers;
    if (!design_of(panel)->is_first_generation)
        chip->program_mode = true;
}

static void write_program_mode(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct registers *chip = panel->registers;
    if (index == 0 && design_of(panel)->has_two_tables)
        chip->range_selector = byte & 0x07;
    if (index == 0 && byte == ULTRACHIP_CHECK_CODE)
        chip->program_mode = true;
}

static struct otp_range selected_range(const struct sim_panel *panel)
{
    static const struct otp_range ranges[8] = {
        [2] = {0x000, 0x400}, [3] = {0x400, 0x400}, [4] = {0x00C, 0x14}, [5] = {0x40C, 0x14}};
    const struct registers *chip = panel->registers;
    if (design_of(panel)->has_two_tables && ranges[chip->range_selector].size)
        return ranges[chip->range_selector];
    return (struct otp_range){0, sim_chip_otp_size(panel->part.chip)};
}

static void write_burn_range(struct sim_panel *panel, size_t index, uint8_t byte)
{
    struct registers *chip = panel->registers;
    if (index < sizeof chip->burn_range)
        chip->burn_range[index] = index % 2 ? byte : byte & 0x1F;
}

/* Where the data for a range of 0xA3 lies in RAM is not published. Here it starts the plane. */
static struct otp_range burn_range(const struct sim_panel *panel)
{
    const struct registers *chip = panel->registers;
    const size_t first = (size_t)chip->burn_range[0] << 8 | chip->burn_range[1];
    const size_t last = (size_t)chip->burn_range[2] << 8 | chip->burn_range[3];
    if (!design_of(panel)->has_otp_crc)
        return selected_range(panel);
    return (struct otp_range){first, last >= first ? last - first + 1 : 0};
}

static void burn(struct sim_panel *panel)
{
    const struct registers *chip = panel->registers;
    const bool unsettled = panel->vpp && !design_of(panel)->is_first_generation &&
                           panel->now_ns - panel->vpp_edge_ns < VPP_SETTLING_NS;
    const struct otp_range range = burn_range(panel);
    if (sim_require_for_burn(panel, chip->program_mode,
                             "program mode (A0, with this chip's parameter)") &&
        sim_require_for_burn(panel, !unsettled, "VPP on for 10 ms first"))
        sim_burn_start(panel, range.address, panel->ram[0], range.size, true);
}

static int read_otp(struct sim_panel *panel, size_t index)
{
    const struct otp_range range = selected_range(panel);
    if (!sim_require(panel, !panel->vpp, "VPP off"))
        return SIM_UNDRIVEN;
    const long dummy = design_of(panel)->reads_otp_at_once ? panel->options.quirks.otp_dummy : 0x00;
    const size_t dummies = dummy == SIM_ANY ? 0 : 1;
    return index < dummies
               ? (int)dummy
               : sim_answer(panel->part.otp + range.address, range.size, index - dummies);
}

static const struct sim_command commands[] = {
    {0x00, .write = write_panel_setting},
    {0x02, .start = switch_power},
    {0x04, .start = switch_power},
    {0x05, .start = do_chore},
    {0x07, .write = write_sleep},
    {0x10, .write = write_ram},
    {0x11, .start = do_chore},
    {0x12, .start = refresh},
    {0x13, .write = write_ram},
    {0x17, .write = write_auto},
    {0x20, .write = write_table},
    {0x21, .write = write_table},
    {0x22, .write = write_table},
    {0x23, .write = write_table},
    {0x24, .write = write_table},
    {0x30, .write = write_setting},
    {0x40, .start = do_chore, .read = read_temperature},
    {0x41, .write = write_setting},
    {0x44, .read = read_glass_check},
    {0x50, .write = write_interval},
    {0x51, .start = do_chore},
    {0x61, .write = write_resolution},
    {0x70, .read = read_revision, .while_busy = true},
    {0x71, .read = read_flags, .while_busy = true},
    {0x72, .read = read_crc},
    {0x80, .write = write_vcom_measurement},
    {0x81, .read = read_vcom, .while_busy = true},
    {0xA0, .start = start_program_mode, .write = write_program_mode},
    {0xA1, .start = burn},
    {0xA2, .read = read_otp},
    {0xA3, .write = write_burn_range},
    {0xE0, .write = write_setting},
    {0xE5, .write = write_setting},
};

const struct sim_model ultrachip_model = {
    .busy_high = false,
    .blank = 0xFF,
    .shortest_reset_ns = NS_PER_MS / 10,
    .registers_size = sizeof(struct registers),
    .commands = commands,
    .command_count = COUNT_OF(commands),
    .reset = reset,
    .program_at_factory = ultrachip_program_at_factory,
};
