/* The virtual UC8151C, UC8151D, UC8175 and UC8176. */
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

/* The UC8176 is taken to share its OTP map. */
static const struct ultrachip_design uc8151c = {
    .map = {{0x000, 0x000}, 0x002, 14, 0x100, 0x100, {6, 50, 92, 134, 176}, 0x0F0},
    .groups = {{7, 7, 7, 7, 7}, {7, 0, 7, 7, 7}},
    .rate_hz = pll_rate_hz,
    .reset_rate_code = 0x3C,
    .is_first_generation = true,
};

static const struct ultrachip_design uc8151d = {
    .map = {{0x000, 0x800}, 0x002, 9, 0, 0, {0}, 0xFF0},
    .groups = {{6, 6, 6, 6, 6}, {10, 0, 10, 6, 6}},
    .float_stops = 1 << TABLE_VCOM,
    .rate_hz = pll_rate_hz,
    .reset_rate_code = 0x3C,
    .mark = 0x0D,
    .steady_flags = FLAG_I2C_IDLE,
};

static const struct ultrachip_design uc8175 = {
    .map = {{0x400, 0x000}, 0x003, 9, 0x030, 0x60, {[TABLE_WB] = 0x06, 0x30}, 0x3F0},
    .groups = {{[TABLE_WB] = 7, 7}, {[TABLE_WB] = 7, 7}},
    .float_stops = (1 << TABLE_COUNT) - 1,
    .rate_hz = stepped_rate_hz,
    .reset_rate_code = 0x13,
    .mark = 0x0E,
    .has_two_tables = true,
};

static const struct sim_region four_kibibytes[] = {{"memory", 4096}, {0}};
static const struct sim_region two_kibibytes[] = {{"memory", 2048}, {0}};

const struct sim_chip sim_uc8151c = {"uc8151c", "uc8151d", &ultrachip_model, four_kibibytes,
                                     .design = &uc8151c};
const struct sim_chip sim_uc8151d = {"uc8151d", "uc8151c", &ultrachip_model, four_kibibytes,
                                     .design = &uc8151d};
const struct sim_chip sim_uc8175 = {"uc8175",          "uc8151d",
                                    &ultrachip_model,  two_kibibytes,
                                    .design = &uc8175, .preset_vcom = ultrachip_preset_vcom};
const struct sim_chip sim_uc8176 = {"uc8176", "uc8151d", &ultrachip_model, four_kibibytes,
                                    .design = &uc8151c};
