/* The virtual Solomon chips. The SSD1675A follows the IL3897's datasheet. */
#include "programmer/sim/solomon.h"

/* SSD1608, page 34. */
static double listed_line_us(uint8_t code)
{
    static const uint8_t us[] = {30, 34, 38, 40, 44,  46,  52,  56,
                                 62, 68, 78, 88, 104, 125, 156, 208};
    return us[code];
}

/* The later datasheets list only rates. These are rows of the SSD1619A's, for 300 gates. */
static double derived_line_us(uint8_t code)
{
    static const struct {
        uint8_t hz;
        uint8_t dummy_lines;
    } rows[16] = {[0x2] = {200, 0x0C}, {160, 0x1C}, {140, 0x18}, {120, 0x14}, {100, 0x21},
                  {80, 0x2F},          {70, 0x28},  {60, 0x21},  {50, 0x2C},  {40, 0x43},
                  {30, 0x4E},          {25, 0x26},  {15, 0x79}};
    return rows[code].hz ? 1e6 / rows[code].hz / (300 + rows[code].dummy_lines) : 0;
}

/* clang-format off */
#define VOLTAGES TAIL_VGH, TAIL_VSH1, TAIL_VSH2, TAIL_VSL
#define LINES    TAIL_DUMMY_LINES, TAIL_LINE_TIME
#define RESET_VOLTAGES(gate) [TAIL_VGH] = (gate), 0x41, 0xA8, 0x32
#define USUAL_ADDRESSES .x_bits = 6, .y_bits = 9

static const struct solomon_design ssd1608 = {
    PLAIN_PHASES, .lut_size = 30, .tail = {TAIL_VSH1},
    .reset = {[TAIL_VGH] = 0xEA, 0x0A, [TAIL_DUMMY_LINES] = 0x02, 0x08},
    .line_us = listed_line_us, .slots = 7, .setting_size = 32, .range_size = 3,
    .x_bits = 5, .y_bits = 9, .sleep_bits = 0x01, .lacks_mode_2 = true, .is_first_generation = true,
};

#define SEVEN_GROUPS(dummy_lines)                                                 \
    SHARED_GROUPS, .groups = 7, .lut_size = 70, .tail = {VOLTAGES, LINES},        \
    .reset = {RESET_VOLTAGES(0x19), [TAIL_DUMMY_LINES] = (dummy_lines), 0x0A},    \
    .line_us = derived_line_us, .slots = 25, .setting_size = 76, .range_size = 3, \
    USUAL_ADDRESSES, .status = 0x21, .needs_block_setup = true

static const struct solomon_design ssd1675a = {SEVEN_GROUPS(0x30), .lacks_mode_2 = true};
static const struct solomon_design ssd1619a = {SEVEN_GROUPS(0x2C)};

static const struct solomon_design ssd1675b = {
    SHARED_GROUPS, .groups = 10, .lut_size = 100, .tail = {VOLTAGES, TAIL_VCOM, LINES},
    .reset = {RESET_VOLTAGES(0x00), [TAIL_DUMMY_LINES] = 0x30, 0x0A},
    .line_us = derived_line_us, .slots = 36, .setting_size = 107, .range_size = 3,
    USUAL_ADDRESSES, .status = 0x01,
};

static const struct solomon_design ssd1677 = {
    SHARED_GROUPS, .groups = 10, .lut_size = 105, .tail = {VOLTAGES, TAIL_VCOM},
    .reset = {RESET_VOLTAGES(0x00)}, .slots = 34, .setting_size = 112, .range_size = 3,
    .x_bits = 10, .y_bits = 10, .status = 0x01, .sleep_bits = 0x03,
};

#define WITH_END_OPTION                                                                       \
    .tail = {TAIL_END, VOLTAGES, TAIL_VCOM}, .reset = {[TAIL_END] = 0x02, RESET_VOLTAGES(0)}, \
    USUAL_ADDRESSES, .status = 0x01
#define LONG_TABLE \
    ROWS_OF_THEIR_OWN, .lut_size = 227, .slots = 24, .setting_size = 233, .range_size = 2

static const struct solomon_design ssd1680 = {
    SHARED_PAIRS, .groups = 12, .lut_size = 153, .slots = 36, .setting_size = 159, .range_size = 3,
    WITH_END_OPTION,
};
static const struct solomon_design ssd1683 = {LONG_TABLE, WITH_END_OPTION};
static const struct solomon_design ssd1680a = {LONG_TABLE, WITH_END_OPTION, .revision = 0x0D};

#define REGIONS(waveforms, options, user_id, initial_code)                                \
    ((const struct sim_region[]){{"waveforms", (waveforms)}, {"display_options", (options)}, \
        {"user_id", (user_id)}, {"vcom", 2}, {"initial_code", (initial_code)}, {0}})
#define CHIP(name, sister, regions, sources, gates) \
    (name), (sister), &solomon_model, (regions), (sources) / 8, (gates), 7250, 7750

#define NO_PASSWORD     "\x16\x17"
#define NO_INITIAL_CODE "\x08\x09\x0A"
#define NO_USER_ID      "\x2E\x34\x38\x39" /* nor what came with it */
#define NO_END_OPTION   "\x3F"
#define NO_SENSOR       "\x18"

const struct sim_chip sim_ssd1608 = {
    CHIP("ssd1608", "ssd1680", REGIONS(512, 1, 0, 0), 240, 320), .solomon = &ssd1608,
    .lacks = NO_PASSWORD NO_INITIAL_CODE NO_USER_ID NO_END_OPTION NO_SENSOR
             "\x14\x15\x26\x27\x2F\x31\x41\x46\x47",
    .is_write_only = true, .sleeps_idle = true};
const struct sim_chip sim_ssd1619a = {
    CHIP("ssd1619a", "ssd1683", REGIONS(1975, 7, 10, 0), 400, 300), .solomon = &ssd1619a,
    .lacks = NO_PASSWORD NO_INITIAL_CODE NO_END_OPTION};
const struct sim_chip sim_ssd1675a = {
    CHIP("ssd1675a", "ssd1675b", REGIONS(1975, 7, 0, 0), 160, 296), .solomon = &ssd1675a,
    .lacks = NO_PASSWORD NO_INITIAL_CODE NO_USER_ID NO_END_OPTION NO_SENSOR};
const struct sim_chip sim_ssd1675b = {
    CHIP("ssd1675b", "ssd1675a", REGIONS(3960, 10, 10, 4), 160, 296), .solomon = &ssd1675b,
    .lacks = NO_PASSWORD NO_END_OPTION};
const struct sim_chip sim_ssd1677 = {
    CHIP("ssd1677", "ssd1683", REGIONS(3910, 10, 10, 4), 960, 680), .solomon = &ssd1677,
    .lacks = NO_PASSWORD NO_END_OPTION};
const struct sim_chip sim_ssd1680 = {
    CHIP("ssd1680", "ssd1680a", REGIONS(5832, 10, 10, 4), 176, 296), .solomon = &ssd1680,
    .lacks = NO_PASSWORD};
/* Its files have always had the SSD1680's 5832 bytes. The chip uses the first 5640. */
const struct sim_chip sim_ssd1680a = {
    CHIP("ssd1680a", "ssd1680", REGIONS(5832, 10, 10, 4), 176, 296), .solomon = &ssd1680a,
    .lacks = NO_PASSWORD};
const struct sim_chip sim_ssd1681 = {
    CHIP("ssd1681", "ssd1680", REGIONS(5832, 10, 10, 4), 200, 200), .solomon = &ssd1680,
    .lacks = NO_PASSWORD};
const struct sim_chip sim_ssd1683 = {
    CHIP("ssd1683", "ssd1619a", REGIONS(5640, 10, 10, 4), 400, 300), .solomon = &ssd1683};
/* clang-format on */
