#include "lutlib/base/encoding.h"
#include "lutlib/base/number.h"
#include "lutlib/base/text.h"
#include "tests/support/support.h"

#define BYTES(text) text, sizeof(text) - 1

static const struct {
    const char *bytes;
    size_t size;
    const char *text;
} encodings[] = {
    {BYTES("a\r\nb\rc\n"), "a\nb\nc\n"},
    {BYTES("\xEF\xBB\xBFx"), "x"},
    {BYTES("\xFF\xFEx\0\xB0\0"), "x°"},
    {BYTES("\xFE\xFF\0x\0y"), "xy"},
    {BYTES("x\0y\0\r\0\n\0"), "xy\n"},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), "x"},
    {BYTES("25 \260C \x96 ok"), "25 °C – ok"},
    {BYTES("// \xB2\xA8\xD0\xCE"), "// 波形"},
    {BYTES("x\x1A"), "x"},
    {BYTES(""), ""},
    {BYTES("\x80\x00\x00\x01\x02"), NULL},
    {BYTES("\xFF\xFEx\0y"), NULL},
};

START_TEST(every_encoding_becomes_utf8)
{
    struct decoded decoded;
    const bool is_text = encoding_decode(encodings[_i].bytes, encodings[_i].size, NULL, &decoded);
    ck_assert_pstr_eq(is_text ? decoded.text.data : NULL, encodings[_i].text);
    buffer_free(&decoded.text);
}
END_TEST

static const struct {
    const char *text;
    const char *unit;
    enum number_result result;
    double value;
} numbers[] = {
    {" 15 V ", "V", NUMBER_OK, 15},     {"50hz", "Hz", NUMBER_OK, 50},
    {"−1,2", "V", NUMBER_OK, -1.2},     {"– 5 °C", "C", NUMBER_OK, -5},
    {"+.5", NULL, NUMBER_OK, 0.5},      {"1.5e-3", NULL, NUMBER_OK, 0.0015},
    {"0,125", NULL, NUMBER_OK, 0.125},  {"1,250", NULL, NUMBER_AMBIGUOUS, 1.25},
    {"15 mV", "V", NUMBER_INVALID, 0},  {"1.2.3", NULL, NUMBER_INVALID, 0},
    {"nan", NULL, NUMBER_INVALID, 0},   {"1e999", NULL, NUMBER_INVALID, 0},
    {"", NULL, NUMBER_INVALID, 0},      {"0x10", NULL, NUMBER_INVALID, 0},
    {"1 000", NULL, NUMBER_INVALID, 0}, {"--1", NULL, NUMBER_INVALID, 0},
};

START_TEST(numbers_are_read_as_typed)
{
    double value = 0;
    ck_assert_int_eq(number_parse(numbers[_i].text, numbers[_i].unit, &value), numbers[_i].result);
    ck_assert_double_eq(value, numbers[_i].value);
}
END_TEST

START_TEST(numbers_print_without_noise)
{
    ck_assert_str_eq(number_format(1.2000001, 3).text, "1.2");
    ck_assert_str_eq(number_format(100, 0).text, "100");
    ck_assert_str_eq(number_format(-0.0625, 9).text, "-0.0625");
    ck_assert_str_eq(number_format(0.9996, 3).text, "1");
    ck_assert_str_eq(number_format(16043212800.5, 9).text, "16043212800.5");
    ck_assert_str_eq(number_format(100, 2).text, "100");
    ck_assert_str_eq(number_format(-0.0001, 2).text, "0");
}
END_TEST

START_TEST(bytes_are_never_padded_or_cut)
{
    uint8_t bytes[4];
    size_t size;
    ck_assert(number_parse_bytes("0x7, 2b 3C4D", bytes, sizeof bytes, &size));
    ck_assert_uint_eq(size, 4);
    ck_assert_mem_eq(bytes, "\x07\x2B\x3C\x4D", 4);
    ck_assert(!number_parse_bytes("123", bytes, sizeof bytes, &size));
    ck_assert(!number_parse_bytes("01 02 03 04 05", bytes, sizeof bytes, &size));
}
END_TEST

START_TEST(control_characters_cannot_reach_the_terminal)
{
    struct buffer out = {0};
    text_printable(&out, "a\033[2J\n\xFF°");
    ck_assert_str_eq(out.data, "a\\x1B[2J\\x0A\\xFF°");
    buffer_free(&out);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_encoding_becomes_utf8, 0, COUNT_OF(encodings));
    tcase_add_loop_test(tests, numbers_are_read_as_typed, 0, COUNT_OF(numbers));
    tcase_add_test(tests, numbers_print_without_noise);
    tcase_add_test(tests, bytes_are_never_padded_or_cut);
    tcase_add_test(tests, control_characters_cannot_reach_the_terminal);
}
