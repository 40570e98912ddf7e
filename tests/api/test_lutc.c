#include "lutlib/include/lutc.h"
#include "tests/support/support.h"

START_TEST(builds_each_band_of_one_loaded_waveform)
{
    struct lutc *lutc = lutc_new();
    const unsigned char *bytes = NULL;
    size_t size = 0;
    ck_assert_int_eq(lutc_load(lutc, "tests/fixtures/shelf.xml"), LUTC_OK);
    ck_assert_int_eq(lutc_build(lutc, "full", 10, &bytes, &size), LUTC_OK);
    ck_assert(size == 153 && bytes[60] == 30);
    ck_assert_int_eq(lutc_build(lutc, "full", 10.5, &bytes, &size), LUTC_OK);
    ck_assert(size == 153 && bytes[60] == 15);
    ck_assert_int_eq(lutc_build(lutc, NULL, 25, &bytes, &size), LUTC_USAGE);
    ck_assert_uint_eq(size, 0);
    ck_assert_int_eq(lutc_export(lutc, "otp"), LUTC_OK);
    ck_assert_uint_eq(lutc_file_at(lutc, 0)->size, 5832);
    ck_assert_int_eq(lutc_load(lutc, "tests/fixtures/pinned-uc8175.xml"), LUTC_OK);
    ck_assert_int_eq(lutc_build(lutc, NULL, 25, &bytes, &size), LUTC_OK);
    ck_assert(size == 86 && bytes[0] == 0x23 && bytes[43] == 0x24);
    lutc_free(lutc);
}
END_TEST

START_TEST(options_change_what_the_rules_let_pass)
{
    struct lutc *lutc = lutc_new();
    ck_assert_int_eq(lutc_load(lutc, "tests/fixtures/pinned-ssd1680.xml"), LUTC_OK);
    ck_assert_int_eq(lutc_check(lutc), LUTC_OK);
    ck_assert_str_eq(lutc_finding_at(lutc, 0)->rule, "dc-balance");
    ck_assert_int_eq(lutc_finding_at(lutc, 0)->severity, LUTC_WARNING);
    ck_assert_ptr_null(lutc_finding_at(lutc, 1));
    ck_assert_int_eq(lutc_set(lutc, "strict", "true"), LUTC_OK);
    ck_assert_int_eq(lutc_export(lutc, "c"), LUTC_NO);
    ck_assert_ptr_null(lutc_file_at(lutc, 0));
    ck_assert_int_eq(lutc_set(lutc, "dc-tolerance", "200"), LUTC_OK);
    ck_assert_int_eq(lutc_export(lutc, "c"), LUTC_OK);
    lutc_free(lutc);
}
END_TEST

START_TEST(wrong_use_is_a_finding)
{
    struct lutc *lutc = lutc_new();
    ck_assert_int_eq(lutc_check(lutc), LUTC_USAGE);
    ck_assert_int_eq(lutc_set(lutc, "colour", "red"), LUTC_USAGE);
    ck_assert_int_eq(lutc_set(lutc, "temp", "warm"), LUTC_USAGE);
    ck_assert_int_eq(lutc_load(lutc, "absent.xml"), LUTC_USAGE);
    ASSERT_CONTAINS(lutc_finding_at(lutc, 0)->message, "No such file");
    ck_assert_int_eq(lutc_export(lutc, "bin"), LUTC_NO);
    lutc_free(lutc);
    lutc_free(NULL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, builds_each_band_of_one_loaded_waveform);
    tcase_add_test(tests, options_change_what_the_rules_let_pass);
    tcase_add_test(tests, wrong_use_is_a_finding);
}
