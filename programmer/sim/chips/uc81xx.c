/* The virtual UltraChip chips, and the IL91874, which has their commands. */
#include <math.h>

#include "programmer/sim/ultrachip.h"

#define DEFAULT_HZ 50

/* By M and N of the PLL code, as printed. */
static const uint8_t pll_hz[7][7] = {
    {29, 14, 10, 7, 6, 5, 4},       {57, 29, 19, 14, 11, 10, 8},   {86, 43, 29, 21, 17, 14, 12},
    {114, 57, 38, 29, 23, 19, 16},  {150, 72, 48, 36, 29, 24, 20}, {171, 86, 57, 43, 34, 29, 24},
    {200, 100, 67, 50, 40, 33, 29},
};

static double pll_rate_hz(uint8_t code)
{
    const int m = code >> 3 & 7;
    const int n = code & 7;
    return m && n ? pll_hz[m - 1][n - 1] : DEFAULT_HZ; /* the others are undefined */
}

static double stepped_rate_hz(uint8_t code)
{
    return fmin(2.5 * ((code & 0x3F) + 1), 100);
}

static double uc8179_rate_hz(uint8_t code)
{
    static const uint8_t hz[] = {5,  10, 15, 20,  30,  40,  50,  60,
                                 70, 80, 90, 100, 110, 130, 150, 200};
    return hz[code & 0x0F];
}

static double uc8253_rate_hz(uint8_t code)
{
    const int step = code & 0x1F;
    return step < 24 ? 5 * (step + 1) : 130 + 10 * (step - 24);
}

/* Two bits divide the oscillator, and six trim it: up to 31 faster, and from there on slower. */
static double il91874_rate_hz(uint8_t code)
{
    const int trim = code & 0x20 ? -1 - (code & 0x1F) : code & 0x1F;
    return 156.25 * (170 + 3 * trim) / 170 / (1 << (code >> 6));
}

/* clang-format off */
/* The UC8176 is taken to share its OTP map. */
static const struct ultrachip_design uc8151c = {
    .map = {.version_at = 1, .version_size = 1, .bounds_at = 0x002, .bounds = 14,
            .blocks_at = 0x100, .block_size = 0x100, .vcom_at = 5,
            .tables_at = {{6, 50, 92, 134, 176}, {6, 50, 92, 134, 176}}, .trim_at = 0x0F0},
    .groups = {{7, 7, 7, 7, 7}, {7, 0, 7, 7, 7}},
    .rate_hz = pll_rate_hz,
    .reset_rate_code = 0x3C,
    .vcom_step_mv = 50,
    .factory_header = {0x3C, 0x00, 0x2B, 0x2B, 0x03},
    .revision = {FROM_BANK(1)},
    .is_first_generation = true,
};

static const struct ultrachip_design uc8151d = {
    .map = {{0x000, 0x800}, .version_at = 1, .version_size = 1, .bounds_at = 0x002, .bounds = 9,
            .trim_at = 0xFF0},
    .groups = {{6, 6, 6, 6, 6}, {10, 0, 10, 6, 6}},
    .float_stops = 1 << TABLE_VCOM,
    .rate_hz = pll_rate_hz,
    .reset_rate_code = 0x3C,
    .vcom_step_mv = 50,
    .revision = {FROM_BANK(1), 0x0D},
    .steady_flags = FLAG_I2C_IDLE,
};

static const struct ultrachip_design uc8175 = {
    .map = {{0x400, 0x000}, .version_at = 1, .version_size = 2, .bounds_at = 0x003, .bounds = 9,
            .blocks_at = 0x030, .block_size = 0x60, .vcom_at = 4,
            .tables_at = {{[TABLE_WB] = 0x06, 0x30}, {[TABLE_WB] = 0x06, 0x30}}, .trim_at = 0x3F0},
    .groups = {{[TABLE_WB] = 7, 7}, {[TABLE_WB] = 7, 7}},
    .float_stops = (1 << TABLE_COUNT) - 1,
    .rate_hz = stepped_rate_hz,
    .reset_rate_code = 0x13,
    .vcom_step_mv = 50,
    .factory_header = {0x13, 0x00, 0x2B, 0x2B},
    .revision = {FROM_BANK(1), FROM_BANK(2), 0x0E},
    .has_two_tables = true,
};

static const struct ultrachip_design uc8179 = {
    .map = {{0x000, 0xC00}, .version_at = 0xBE0, .version_size = 3, .bounds_at = 0x001,
            .bounds = 11, .blocks_at = 0x049, .block_size = 247, .rate_shift = 4, .vcom_at = 5,
            .tables_at = {{6, 48, 90, 132, 174}, {7, 0, 67, 127, 187}}, .trim_at = 0xBF0},
    .groups = {{7, 7, 7, 7, 7}, {10, 0, 10, 10, 10}},
    .rate_hz = uc8179_rate_hz,
    .reset_rate_code = 0x06,
    .vcom_step_mv = 50,
    .factory_header = {0x67, 0xBA, 0x3A, 0x03},
    .revision = {FROM_BANK(0xBDD), FROM_BANK(0xBDE), FROM_BANK(0xBDF),
                 FROM_BANK(0xBE0), FROM_BANK(0xBE1), FROM_BANK(0xBE2), 0x0C},
    .interval_size = 2,
    .resolution_size = 4,
    .reads_otp_at_once = true,
    .steady_flags = FLAG_I2C_IDLE,
};

static const struct ultrachip_design uc8253 = {
    .map = {{0x0000, 0x1000}, .version_at = 0x017, .version_size = 3, .bounds_at = 0x01A,
            .bounds = 16, .blocks_at = 0x02A, .block_size = 233, .vcom_at = 5,
            .tables_at = {{9, 51, 93, 135, 177}, {9, 0, 65, 121, 177}}, .trim_at = 0x1FE0},
    .groups = {{6, 6, 6, 6, 6}, {8, 0, 8, 8, 8}},
    .rate_hz = uc8253_rate_hz,
    .reset_rate_code = 0x09,
    .vcom_step_mv = 100,
    .factory_header = {0x09, 0x10, 0x3F, 0x3F, 0x0D},
    .revision = {0xFF, 0x09, FROM_BANK(0x017), FROM_BANK(0x018), FROM_BANK(0x019)},
    .interval_size = 1,
    .resolution_size = 3,
    .has_pairs = true,
    .has_otp_crc = true,
    .steady_flags = FLAG_I2C_IDLE,
};

/* Its datasheet gives two addresses for each table of a block, and these are the decimal ones. */
static const struct ultrachip_design il91874 = {
    .map = {.version_at = 1, .version_size = 1, .bounds_at = 0x002, .bounds = 14, .below_bound = 1,
            .blocks_at = 0x100, .block_size = 0x100, .vcom_at = 4,
            .tables_at = {{5, 49, 91, 133, 175}, {5, 49, 91, 133, 175}}},
    .groups = {{7, 7, 7, 7, 7}, {7, 0, 7, 7, 7}},
    .factory_header = {0x90, 0x2B, 0x2B, 0x03},
    .rate_hz = il91874_rate_hz,
    .reset_rate_code = 0x3C,
    .vcom_step_mv = 50,
    .revision = {FROM_BANK(1)},
    .interval_size = 1,
    .resolution_size = 4,
    .vcom_groups_at = 2,
    .sensor_needs_power = true,
    .is_first_generation = true,
};

#define CHIP(name, sister, otp_size, sources, gates)                                    \
    (name), (sister), &ultrachip_model,                                                 \
    (const struct sim_region[]){{"memory", (otp_size)}, {0}}, (sources) / 8, (gates)

/* Where a datasheet gives VPP no tolerance, its limits are the one figure and 8 V. */
const struct sim_chip sim_il91874 = {
    CHIP("il91874", "uc8151c", 4096, 320, 300), 7250, 7750, .design = &il91874,
    .lacks = "\x17", .needs_select_each_byte = true};
const struct sim_chip sim_uc8151c = {
    CHIP("uc8151c", "uc8151d", 4096, 160, 296), 7750, 8000, .design = &uc8151c};
const struct sim_chip sim_uc8151d = {
    CHIP("uc8151d", "uc8151c", 4096, 160, 296), 7750, 8000, .design = &uc8151d};
const struct sim_chip sim_uc8175 = {
    CHIP("uc8175", "uc8151d", 2048, 80, 160), 7750, 8000, .design = &uc8175,
    .preset_vcom = ultrachip_preset_vcom};
const struct sim_chip sim_uc8176 = {
    CHIP("uc8176", "uc8151d", 4096, 400, 300), 7500, 8000, .design = &uc8151c};
const struct sim_chip sim_uc8179 = {
    CHIP("uc8179", "uc8176", 6144, 800, 600), 7750, 8000, .design = &uc8179};
const struct sim_chip sim_uc8253 = {
    CHIP("uc8253", "uc8151d", 8192, 240, 480), 8000, 8500, .design = &uc8253};
/* clang-format on */
