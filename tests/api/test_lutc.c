#include <math.h>

#include "lutlib/base/file.h"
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

START_TEST(lists_the_bands_while_they_are_built)
{
    struct lutc *lutc = lutc_new();
    ck_assert_ptr_null(lutc_band_at(lutc, 0));
    ck_assert_int_eq(lutc_load(lutc, "waveforms/tag-1in02.xml"), LUTC_OK);
    const struct lutc_band *band = lutc_band_at(lutc, 0);
    const unsigned char *bytes = NULL;
    size_t size = 0;
    ck_assert_int_eq(lutc_build(lutc, band->mode, band->upto_c, &bytes, &size), LUTC_OK);
    ck_assert_str_eq(band->kind, "full");
    ck_assert(band->above_c == -INFINITY && band->upto_c == 10 && band->ms == 6000);
    ck_assert(lutc_band_at(lutc, 2)->upto_c == INFINITY);
    ck_assert_int_eq(lutc_load(lutc, "absent.xml"), LUTC_USAGE);
    ck_assert_ptr_null(lutc_band_at(lutc, 0));
    lutc_free(lutc);
}
END_TEST

START_TEST(a_table_in_memory_is_shown_decompiled_and_compared)
{
    struct lutc *source = lutc_new();
    struct lutc *table = lutc_new();
    const unsigned char *bytes = NULL;
    const char *text = NULL;
    size_t size = 0;
    ck_assert_int_eq(lutc_load(source, "tests/fixtures/shelf.xml"), LUTC_OK);
    ck_assert_int_eq(lutc_diff(source, table, &text), LUTC_USAGE);
    ck_assert_int_eq(lutc_build(source, "full", 25, &bytes, &size), LUTC_OK);
    ck_assert_int_eq(lutc_load_memory(table, "store:t#1", bytes, size), LUTC_OK);
    ck_assert_int_eq(lutc_show(table, &text), LUTC_OK);
    ASSERT_CONTAINS(text, "VSH1");
    ck_assert_int_eq(lutc_set(table, "params", "true"), LUTC_OK);
    ck_assert_int_eq(lutc_decompile(table, &text), LUTC_OK);
    ASSERT_CONTAINS(text, "<param name=\"t1\" value=\"15\"");

    /* Only the voltages tell the bare table from its source. */
    ck_assert_int_eq(lutc_load_memory(table, "t.xml", text, strlen(text)), LUTC_OK);
    lutc_set(source, "mode", "full");
    lutc_set(source, "temp", "25");
    lutc_set(source, "json", "true");
    ck_assert_int_eq(lutc_diff(source, table, &text), LUTC_NO);
    ASSERT_CONTAINS(text, "\"type\": \"voltage\"");
    ck_assert_ptr_null(strstr(text, "\"type\": \"phase\""));
    ck_assert_int_eq(lutc_diff(source, source, &text), LUTC_OK);
    ASSERT_CONTAINS(text, "\"same\": true");
    lutc_free(source);
    lutc_free(table);
}
END_TEST

START_TEST(a_finding_has_its_remedy_and_a_failure_gives_no_text)
{
    struct lutc *lutc = lutc_new();
    const char *text = NULL;
    ck_assert_int_eq(lutc_set(lutc, "json", "a; b"), LUTC_USAGE);
    ck_assert_str_eq(lutc_finding_at(lutc, 0)->message, "json is 'a; b'; give true or false");
    ck_assert_str_eq(lutc_finding_at(lutc, 0)->remedy, "give true or false");
    ck_assert_int_eq(lutc_load_memory(lutc, "empty.xml", NULL, 0), LUTC_NO);
    ck_assert_str_eq(lutc_finding_at(lutc, 0)->file, "empty.xml");
    ck_assert_int_eq(lutc_show(lutc, &text), LUTC_NO);
    ck_assert_str_eq(text, "");
    ck_assert_int_eq(lutc_load_memory(lutc, "huge.xml", "", 100 * MEBIBYTE), LUTC_NO);
    ASSERT_CONTAINS(lutc_finding_at(lutc, 0)->message, "size limit");
    lutc_free(lutc);
}
END_TEST

START_TEST(a_panel_gives_the_gate_count_and_survives_decompiling)
{
    static const char xml[] =
        "<waveform format='1' name='w' controller='ssd1675a' panel='epd2in13_V2'>"
        "<mode name='m' kind='full' rate='50'><phase frames='10'/></mode></waveform>";
    struct lutc *handle = lutc_new();
    const char *text = NULL;
    ck_assert_int_eq(lutc_load_memory(handle, "w.xml", xml, strlen(xml)), LUTC_OK);
    ck_assert_int_eq(lutc_decompile(handle, &text), LUTC_OK);
    ck_assert_int_eq(lutc_load_memory(handle, "again.xml", text, strlen(text)), LUTC_OK);
    ck_assert_double_eq_tol(lutc_band_at(handle, 0)->ms, 199.92, 1e-6);
    lutc_free(handle);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_panel_gives_the_gate_count_and_survives_decompiling);
    tcase_add_test(tests, lists_the_bands_while_they_are_built);
    tcase_add_test(tests, a_table_in_memory_is_shown_decompiled_and_compared);
    tcase_add_test(tests, a_finding_has_its_remedy_and_a_failure_gives_no_text);
    tcase_add_test(tests, builds_each_band_of_one_loaded_waveform);
    tcase_add_test(tests, options_change_what_the_rules_let_pass);
    tcase_add_test(tests, wrong_use_is_a_finding);
}
