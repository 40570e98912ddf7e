/* Every code of every table, in both directions, against the datasheets' own formulas. */
#include <math.h>

#include "lutlib/base/memory.h"
#include "lutlib/controllers/controller.h"
#include "tests/support/sources.h"
#include "tests/support/support.h"

static double solomon_gate(int c)
{
    return c == 0 ? 20 : c >= 0x03 && c <= 0x17 ? 8.5 + 0.5 * c : NAN;
}
static double solomon_high(int c)
{
    return c >= 0x8E && c <= 0xCE ? (c - 118) / 10.0 : c >= 0x23 && c <= 0x4B ? 2 + 0.2 * c : NAN;
}
static double solomon_low(int c)
{
    return c >= 0x0A && c <= 0x3A && c % 2 == 0 ? -(2.5 + 0.25 * c) : NAN;
}
static double solomon_vcom(int c)
{
    return c >= 0x08 && c <= 0x78 && c % 4 == 0 ? -0.025 * c : NAN;
}
static double solomon_rate(int c)
{
    return c >= 1 && c <= 7 ? 25.0 * c : NAN;
}
static double gate_16(int c)
{
    return c <= 3 ? 16.0 - c : NAN;
}
static double gate_20(int c)
{
    return c <= 3 ? 20.0 - c : NAN;
}
static double gate_8175(int c)
{
    return c <= 7 ? fmax(16 - c, 11) : NAN;
}
static double high_11(int c)
{
    return c < 64 ? fmin(2.4 + 0.2 * c, 11) : NAN;
}
static double low_11(int c)
{
    return -high_11(c);
}
static double high_15(int c)
{
    return c < 64 ? fmin(6.4 + 0.2 * c, 15) : NAN;
}
static double low_15(int c)
{
    return -high_15(c);
}
static double vcom_listed(int c)
{
    return c <= 0x3A ? -(0.1 + 0.05 * c) : NAN;
}
static double vcom_clamped(int c)
{
    return c < 64 ? fmax(-(0.1 + 0.05 * c), -3) : NAN;
}
static double rate_8175(int c)
{
    return c < 64 ? fmin(2.5 * (c + 1), 100) : NAN;
}
static double none(int c)
{
    (void)c;
    return NAN;
}

static double rate_8151(int c)
{
    const int m = c / 8;
    const int n = c % 8;
    if (m == 0 || m > 7 || n == 0)
        return NAN;
    return c == 0x29 ? 150 : c == 0x2A ? 72 : round(200.0 * m / (7 * n));
}

/* A formula, for the codes from `first` to `last`. */
#define SERIES(name, first, last, value)                                                           \
    static double name(int c)                                                                      \
    {                                                                                              \
        return c >= (first) && c <= (last) ? (value) : NAN;                                        \
    }

/* clang-format off */
SERIES(gate_1608,     0x00, 0xE0, c % 16 ? NAN : 15 + c / 32.0)
SERIES(gate_low_1608, 0x00, 0x0A, -15 - 0.5 * c)
SERIES(high_1608,     0x00, 0x0E, 10 + 0.5 * c)
SERIES(low_1608,      0x00, 0x0E, -10 - 0.5 * c)
SERIES(gate_1675a,    0x03, 0x19, 8.5 + 0.5 * c)
SERIES(high_1675a,    0x23, 0xCE, c <= 0x50 ? 2 + 0.2 * c : solomon_high(c))
SERIES(low_1675a,     0x1A, 0x3E, c % 2 ? NAN : -2.5 - 0.25 * c)
SERIES(vcom_1675a,    0x08, 0x78, solomon_vcom(strchr("\x0B\x17\x1B\x2F\x37\x4B\x5B\x5F\x6F\x73", c) ? c + 1 : c))
SERIES(gate_1619a,    0x03, 0x17, solomon_gate(c))
SERIES(low_from_9,    0x1A, 0x3A, solomon_low(c))
SERIES(gate_1675b,    0x07, 0x17, solomon_gate(c))
SERIES(gate_1677,     0x00, 0x17, c == 0 ? 20 : gate_1675b(c))
SERIES(high_1677,     0x23, 0x4B, solomon_high(c))
SERIES(vcom_1677,     0x08, 0xA0, c % 4 ? NAN : -0.025 * c) /* its sheet misprints 84 as -3.2 */
SERIES(high_1683,     0x21, 0x4B, 2 + 0.2 * c)
SERIES(red_1683,      0x21, 0xCC, c < 0x80 ? high_1683(c) : solomon_high(c))
SERIES(rate_1680a,    0x01, 0x0F, c <= 8 ? 25.0 * c : 25.0 * (c - 8) + 12.5)
SERIES(rate_1683,     0x01, 0x0C, c > 5 && c < 9 ? NAN : rate_1680a(c))
SERIES(gate_8179,     0x00, 0x07, c < 4 ? 9.0 + c : 13.0 + c)
SERIES(high_8179,     0x00, 0x3F, 2.4 + 0.2 * c)
SERIES(low_8179,      0x00, 0x3F, -2.4 - 0.2 * c)
SERIES(vcom_8179,     0x00, 0x4F, -0.1 - 0.05 * c)
SERIES(rate_8179,     0x00, 0x0F, ((double[]){5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200}[c]))
SERIES(gate_8253,     0x00, 0x0A, 20.0 - c)
SERIES(red_8253,      0x00, 0xFE, c < 0x80 ? high_8179(c) : 2.4 + 0.1 * (c - 0x80))
SERIES(vcom_8253,     0x00, 0x7E, -0.1 - 0.1 * c)
SERIES(rate_8253,     0x00, 0x1F, c < 24 ? 5.0 * (c + 1) : 10.0 * (c - 11))
SERIES(high_91874,    0x00, 0x2B, high_11(c))
SERIES(low_91874,     0x00, 0x2B, low_11(c))
SERIES(red_91874,     0x00, 0x6B, c < 0x40 ? high_91874(c) : low_91874(c - 0x40))
SERIES(vcom_91874,    0x00, 0x4E, -0.1 - 0.05 * c)

#define SOLOMON_RESETS(gate) {(gate), 0x41, 0xA8, 0x32, 0x00}
#define ULTRACHIP_RESETS(source, red) {0x00, (source), (red), (source), 0x00}

/* In the order of enum field: vgh, vsh1, vsh2, vsl, vcom, vgl, rate. A rate that is NULL has a test
 * of its own, below. */
static const struct {
    const char *name;
    double (*formulas[FIELD_RATE + 1])(int code);
    uint8_t resets[VOLTAGE_FIELD_COUNT];
} chips[] = {
    {"il91874",  {gate_16, high_91874, red_91874, low_91874, vcom_91874, none}, ULTRACHIP_RESETS(0x26, 3)},
    {"ssd1608",  {gate_1608, high_1608, none, low_1608, none, gate_low_1608}, {0xE0, 0x0A, 0, 0x0A, 0, 0x0A}},
    {"ssd1619a", {gate_1619a, solomon_high, solomon_high, low_from_9, solomon_vcom, none}, SOLOMON_RESETS(0x19)},
    {"ssd1675a", {gate_1675a, high_1675a, high_1675a, low_1675a, vcom_1675a, none}, SOLOMON_RESETS(0x19)},
    {"ssd1675b", {gate_1675b, solomon_high, solomon_high, low_from_9, solomon_vcom, none}, SOLOMON_RESETS(0)},
    {"ssd1677",  {gate_1677, high_1677, solomon_high, low_from_9, vcom_1677, none, rate_1680a}, SOLOMON_RESETS(0)},
    {"ssd1680",  {solomon_gate, solomon_high, solomon_high, solomon_low, solomon_vcom, none, solomon_rate}, SOLOMON_RESETS(0)},
    {"ssd1680a", {solomon_gate, solomon_high, solomon_high, solomon_low, solomon_vcom, none, rate_1680a}, SOLOMON_RESETS(0)},
    {"ssd1681",  {solomon_gate, solomon_high, solomon_high, solomon_low, solomon_vcom, none, solomon_rate}, SOLOMON_RESETS(0)},
    {"ssd1683",  {solomon_gate, high_1683, red_1683, solomon_low, solomon_vcom, none, rate_1683}, SOLOMON_RESETS(0)},
    {"uc8151c",  {gate_16, high_11, high_11, low_11, vcom_listed, none, rate_8151}, ULTRACHIP_RESETS(0x26, 3)},
    {"uc8151d",  {gate_20, high_15, high_11, low_15, vcom_clamped, none, rate_8151}, ULTRACHIP_RESETS(0x26, 3)},
    {"uc8175",   {gate_8175, high_11, none, low_11, vcom_clamped, none, rate_8175}, ULTRACHIP_RESETS(0x26, 0)},
    {"uc8176",   {gate_16, high_11, high_11, low_11, vcom_listed, none, rate_8151}, ULTRACHIP_RESETS(0x26, 3)},
    {"uc8179",   {gate_8179, high_8179, high_8179, low_8179, vcom_8179, none, rate_8179}, {7, 0x3A, 3, 0x3A, 0}},
    {"uc8253",   {gate_8253, high_8179, red_8253, low_8179, vcom_8253, none, rate_8253}, ULTRACHIP_RESETS(0x3F, 0x0D)},
};
/* clang-format on */

static int preferred_code(double (*formula)(int), double value)
{
    /* Outside the regular series: code 0 for Solomon's 20 V, and the IL3897's odd VCOM codes. */
    for (int code = formula == solomon_gate || formula == gate_1677; code < 256; code++)
        if (fabs(formula(code) - value) < 1e-9 && !(formula == vcom_1675a && code % 2))
            return code;
    return -1;
}

START_TEST(codes_match_the_datasheets_both_ways)
{
    const struct controller *controller = controller_find(chips[_i].name);
    ck_assert_int_eq(COUNT_OF(chips), controller_count());
    for (enum field field = 0; field <= FIELD_RATE && chips[_i].formulas[field]; field++) {
        const struct code_table *table = controller_codes(controller, field);
        for (int code = 0; code < 256; code++) {
            const double expected = round(chips[_i].formulas[field](code) * 1000) / 1000;
            const double value = code_value(table, (uint8_t)code);
            if (isnan(expected) ? !isnan(value) : value != expected)
                ck_abort_msg("%s code %02X is %g", field_names[field].name, code, value);
            if (isnan(expected))
                continue;
            ck_assert(code_match(table, expected).exact);
            ck_assert_int_eq(code_match(table, expected).code,
                             preferred_code(chips[_i].formulas[field], expected));
            ck_assert(!code_match(table, expected + 0.001).exact);
        }
        if (field < VOLTAGE_FIELD_COUNT)
            ck_assert_int_eq(controller->fields[field].reset, chips[_i].resets[field]);
        else
            ck_assert_double_eq(controller_rate_hz(controller, controller->rate.default_code), 50);
    }
}
END_TEST

/* Page 42 of its datasheet, in hundredths of a hertz: the column SEL_DIV = 01. Each other column is
 * twice or half its neighbour, and blank outside 20 to 200 Hz. */
static const uint16_t il91874_column[64] = {
    7813,  7950,  8088,  8226,  8364,  8502,  8640,  8778,  8915,  9053,  9191,  9329,  9467,
    9605,  9743,  9881,  10018, 10156, 10294, 10432, 10570, 10708, 10846, 10983, 11121, 11259,
    11397, 11535, 11673, 11811, 11949, 12086, 7675,  7537,  7399,  7261,  7123,  6985,  6847,
    6710,  6572,  6434,  6296,  6158,  6020,  5882,  5744,  5607,  5469,  5331,  5193,  5055,
    4917,  4779,  4642,  4504,  4366,  4228,  4090,  3952,  3814,  3676,  3539,  3401,
};

START_TEST(the_il91874_has_its_printed_rates)
{
    const struct controller *controller = controller_find("il91874");
    for (unsigned code = 0; code < 256; code++) {
        const double printed_hz = il91874_column[code % 64] / 50.0 / (1 << code / 64);
        const double hz = controller_rate_hz(controller, code);
        if (printed_hz < 20 || printed_hz > 200) {
            ck_assert_double_nan(hz);
            continue;
        }
        ck_assert_double_eq_tol(hz, printed_hz, 0.0101);
        const struct code_match match = rate_match(&controller->rate, round(hz * 100) / 100, 0);
        ck_assert(match.exact && match.code == code);
    }
    ck_assert_uint_eq(controller->fields[FIELD_RATE].reset, 0x3C);
}
END_TEST

/* The datasheets' registers 3A and 3B, from `first_hz` on in steps of 5 Hz; 0 where they have none.
 */
static const struct {
    const char *chip;
    unsigned gates;
    unsigned first_hz;
    uint16_t codes[38];
} printed_rates[] = {
    {"ssd1675a", 296, 15, {0x7E0E, 0x140E, 0x2A0D, 0x520C, 0, 0x470B, 0, 0x300A, 0, 0x2509,
                           0,      0x2C08, 0,      0x0108, 0, 0x0C07, 0, 0x2506, 0, 0x0706,
                           0,      0x1805, 0,      0x3504, 0, 0x1C04, 0, 0x0704, 0, 0x2003,
                           0,      0x0D03, 0,      0x3302, 0, 0x2002, 0, 0x1002}},
    {"ssd1675b", 296, 25, {0x2A0D, 0x520C, 0x1C0C, 0x470B, 0x1E0B, 0x300A, 0x110A, 0x2509, 0x0B09,
                           0x2C08, 0x1508, 0x0108, 0x1E07, 0x0C07, 0x3606, 0x2506, 0x1506, 0x0706,
                           0x2605, 0x1805, 0x0B05, 0x3504, 0x2804, 0x1C04, 0x1104, 0x0704, 0x2B03,
                           0x2003, 0x1603, 0x0D03, 0x0403, 0x3302, 0x2902, 0x2002, 0x1802, 0x1002}},
    {"ssd1675b", 212, 25, {0x290E, 0x460D, 0x1E0D, 0x480C, 0x280C, 0x0F0C, 0x370B, 0x210B, 0x0E0B,
                           0x220A, 0x110A, 0x030A, 0x1709, 0x0A09, 0x2608, 0x1A08, 0x0E08, 0x0408,
                           0x1D07, 0x1307, 0x0A07, 0x0107, 0x2206, 0x1A06, 0x1106, 0x0A06, 0x0306,
                           0x1C05, 0x1505, 0x0E05, 0x0705, 0x0105, 0x2104, 0x1B04, 0x1504, 0x0F04}},
    {"ssd1675b", 152, 25, {0x650E, 0x3A0E, 0x1C0E, 0x060E, 0x240D, 0x110D, 0x020D, 0x250C, 0x160C,
                           0x0A0C, 0x2C0B, 0x1F0B, 0x150B, 0x0B0B, 0x020B, 0x140A, 0x0C0A, 0x040A,
                           0x1509, 0x0E09, 0x0809, 0x0109, 0x1808, 0x1208, 0x0C08, 0x0608, 0x0108,
                           0x1507, 0x1007, 0x0B07, 0x0607, 0x0207, 0x1C06, 0x1706, 0x1206, 0x0E06}},
    {"ssd1619a", 300, 15, {0x790E, 0x100E, 0x260D, 0x4E0C, 0x180C, 0x430B, 0x1A0B, 0x2C0A,
                           0x0D0A, 0x2109, 0x0709, 0x2808, 0x1108, 0x2F07, 0x1A07, 0x0807,
                           0x3206, 0x2106, 0x1106, 0x0306, 0x2205, 0x1405, 0x0705, 0,
                           0x2404, 0x1804, 0x0D04, 0x0304, 0x2703, 0x1C03, 0x1203, 0x0903,
                           0x0003, 0x2F02, 0x2502, 0x1C02, 0x1402, 0x0C02}},

};

START_TEST(line_times_give_the_printed_rates_both_ways)
{
    const struct rate_setting *rate = &controller_find(printed_rates[_i].chip)->rate;
    const unsigned gates = printed_rates[_i].gates;
    for (unsigned i = 0; i < COUNT_OF(printed_rates[_i].codes); i++) {
        const unsigned code = printed_rates[_i].codes[i];
        const double hz = printed_rates[_i].first_hz + 5 * i;
        if (code == 0)
            continue;
        const double printed_hz = rate_hz(rate, rate_with_gates(rate, code, gates));
        const double chosen_hz = rate_hz(rate, rate_match(rate, hz, gates).code);
        ck_assert_double_eq_tol(printed_hz, hz, 0.0065 * hz);
        ck_assert_double_eq_tol(chosen_hz, hz, 0.0065 * hz);
        if (hz == 50)
            ck_assert_uint_eq(rate_match(rate, hz, gates).code & RATE_REGISTER_BITS, code);
    }
}
END_TEST

START_TEST(the_ssd1608_has_its_printed_line_times)
{
    const unsigned line_us[] = {30, 34, 38, 40, 44, 46, 52, 56, 62, 68, 78, 88, 104, 125, 156, 208};
    const struct rate_setting *rate = &controller_find("ssd1608")->rate;
    for (unsigned code = 0; code < COUNT_OF(line_us); code++)
        ck_assert_double_eq_tol(rate_hz(rate, rate_with_gates(rate, 22 << 8 | code, 300)),
                                1e6 / (322 * line_us[code]), 1e-9);
    ck_assert_double_nan(rate_hz(rate, rate_with_gates(rate, 0x8008, 300)));
    ck_assert_double_nan(rate_hz(rate, rate->default_code));
}
END_TEST

START_TEST(a_value_between_steps_names_both)
{
    const struct code_match match =
        code_match(controller_find("ssd1680")->fields[FIELD_VSH1].codes, 8.9);
    ck_assert_double_eq(match.below, 8.8);
    ck_assert_double_eq(match.above, 9);
    ck_assert_double_eq(match.lowest, 2.4);
    ck_assert_double_eq(match.highest, 17);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, codes_match_the_datasheets_both_ways, 0, COUNT_OF(chips));
    tcase_add_test(tests, the_il91874_has_its_printed_rates);
    tcase_add_loop_test(tests, line_times_give_the_printed_rates_both_ways, 0,
                        COUNT_OF(printed_rates));
    tcase_add_test(tests, the_ssd1608_has_its_printed_line_times);
    tcase_add_test(tests, a_value_between_steps_names_both);
}
