/* Text as it is written into CSV. */
#include "lutlib/base/sheet_cell.h"
#include "tests/support/support.h"

static const char *const retyped[] = {
    "0000000042",
    "12345E6789",
    "1e5",
    "12345678901234567890",
    "42",
    " 42",
    "1.50",
    "1,234",
    "(5)",
    "50%",
    "$5",
    "1/2",
    "3-4",
    "2026-01-02",
    "SEPT2",
    "1-Mar",
    "3. Okt",
    "Jan 5, 2020",
    "12:30",
    "1 PM",
    "2026年1月",
    "TRUE",
    "false",
    "#N/A",
    "2026-01-02T03:04:05",
    "'quoted",
};

static const char *const kept[] = {
    "",
    "LOT0000042",
    "A1",
    "E5",
    "BC-1",
    "May",
    "3fa9",
    "true north",
    "2026-01-02T03:04:05Z",
    "label-2in13@1",
};

START_TEST(what_a_spreadsheet_would_retype_is_marked_as_text)
{
    struct buffer cell = {0};
    struct buffer wanted = {0};
    sheet_put_text(&cell, retyped[_i]);
    buffer_printf(&wanted, "\"=\"\"%s\"\"\"", retyped[_i]);
    ck_assert_str_eq(cell.data, wanted.data);
    buffer_free(&cell);
    buffer_free(&wanted);
}
END_TEST

START_TEST(other_text_is_left_alone)
{
    struct buffer cell = {0};
    sheet_put_text(&cell, kept[_i]);
    ck_assert_str_eq(buffer_text(&cell), kept[_i]);
    buffer_free(&cell);
}
END_TEST

START_TEST(digits_too_many_for_a_formula_get_an_apostrophe)
{
    char digits[257] = "";
    struct buffer cell = {0};
    memset(digits, '7', sizeof digits - 1);
    sheet_put_text(&cell, digits);
    ck_assert_int_eq(cell.data[0], '\'');
    ck_assert_str_eq(cell.data + 1, digits);
    buffer_free(&cell);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_a_spreadsheet_would_retype_is_marked_as_text, 0,
                        COUNT_OF(retyped));
    tcase_add_loop_test(tests, other_text_is_left_alone, 0, COUNT_OF(kept));
    tcase_add_test(tests, digits_too_many_for_a_formula_get_an_apostrophe);
}
