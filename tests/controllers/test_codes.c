/* Every code of every table, in both directions, against the datasheets' own formulas. */
#include <math.h>

#include "lutlib/controllers/controller.h"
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

/* In the order of enum field: vgh, vsh1, vsh2, vsl, vcom, rate. */
static const struct {
    const char *name;
    double (*formulas[FIELD_RATE + 1])(int code);
    uint8_t resets[VOLTAGE_FIELD_COUNT];
} chips[] = {
    {"ssd1680",
     {solomon_gate, solomon_high, solomon_high, solomon_low, solomon_vcom, solomon_rate},
     {0x00, 0x41, 0xA8, 0x32, 0x00}},
    {"ssd1681",
     {solomon_gate, solomon_high, solomon_high, solomon_low, solomon_vcom, solomon_rate},
     {0x00, 0x41, 0xA8, 0x32, 0x00}},
    {"uc8151c", {gate_16, high_11, high_11, low_11, vcom_listed, rate_8151}, {0, 0x26, 3, 0x26, 0}},
    {"uc8151d",
     {gate_20, high_15, high_11, low_15, vcom_clamped, rate_8151},
     {0, 0x26, 3, 0x26, 0}},
    {"uc8175", {gate_8175, high_11, none, low_11, vcom_clamped, rate_8175}, {0, 0x26, 0, 0x26, 0}},
    {"uc8176", {gate_16, high_11, high_11, low_11, vcom_listed, rate_8151}, {0, 0x26, 3, 0x26, 0}},
};

static int preferred_code(double (*formula)(int), double value)
{
    /* Solomon's 20 V has code 0 as well, outside the regular series. */
    for (int code = formula == solomon_gate; code < 256; code++)
        if (fabs(formula(code) - value) < 1e-9)
            return code;
    return -1;
}

START_TEST(codes_match_the_datasheets_both_ways)
{
    const struct controller *controller = controller_find(chips[_i].name);
    for (enum field field = 0; field <= FIELD_RATE; field++) {
        const struct code_table *table = controller_codes(controller, field);
        for (int code = 0; code < 256; code++) {
            const double expected = round(chips[_i].formulas[field](code) * 1000) / 1000;
            const double value = code_value(table, (uint8_t)code);
            ck_assert_msg(isnan(expected) ? isnan(value) : value == expected, "%s code %02X is %g",
                          field_names[field].name, code, value);
            if (isnan(expected))
                continue;
            ck_assert(code_match(table, expected).exact);
            ck_assert_int_eq(code_match(table, expected).code,
                             preferred_code(chips[_i].formulas[field], expected));
            ck_assert(!code_match(table, expected + 0.001).exact);
        }
        if (field < VOLTAGE_FIELD_COUNT)
            ck_assert_int_eq(controller->fields[field].reset, chips[_i].resets[field]);
    }
    ck_assert_double_eq(controller_rate_hz(controller, controller->rate.default_code), 50);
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
    tcase_add_test(tests, a_value_between_steps_names_both);
}
