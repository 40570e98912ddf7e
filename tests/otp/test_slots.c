/* Solomon's OTP image: slots, ranges and display options. */
#include "lutlib/base/file.h"
#include "lutlib/otp/options_file.h"
#include "tests/otp/otp_support.h"

#define SLOT_BYTES 159
#define RANGES 5724

static const struct {
    const char *body;
    uint8_t bytes[3];
} ranges[] = {
    {FULL("<band above='-128' upto='5'/>"), {0x00, 0x08, 0x05}},
    {FULL("<band upto='5'/>"), {0x00, 0x08, 0x05}},
    {FULL("<band above='20' upto='25'/>"), {0x40, 0x01, 0x19}},
    {FULL("<band above='33' upto='127.94'/>"), {0x10, 0xF2, 0x7F}},
    {FULL("<band above='33' upto='127.9375'/>"), {0x10, 0xF2, 0x7F}},
    {FULL("<band above='33'/>"), {0x10, 0xF2, 0x7F}},
    {FULL("<band above='-10.5' upto='-0.0625'/>"), {0x58, 0xFF, 0xFF}},
    {FULL(""), {0x00, 0xF8, 0x7F}},
};

START_TEST(ranges_are_those_of_the_datasheet)
{
    struct otp_image image;
    ck_assert_str_eq(encode_source("ssd1680", ranges[_i].body, STATUS_OK, &image), "");
    ck_assert_uint_eq(image.size, 5832);
    ck_assert_mem_eq(image.bytes + RANGES, ranges[_i].bytes, 3);
    ck_assert_mem_eq(image.bytes + RANGES + 3, "\0\0\0", 3);
}
END_TEST

START_TEST(a_slot_holds_every_field_and_the_options_hold_the_rest)
{
    struct otp_image image;
    encode_source("ssd1680",
                  "<otp version='0x01020304' ping-pong='true'/>" FULL("<band upto='10'/>"
                                                                      "<band above='10'/>")
                      QUICK(""),
                  STATUS_OK, &image);
    ck_assert_mem_eq(image.bytes + 2 * SLOT_BYTES + 153, "\x22\x0F\x2D\xA8\x22\x28", 6);
    ck_assert_mem_eq(image.options, "\0\x04\0\0\0\x40\x01\x02\x03\x04", 10);
}
END_TEST

START_TEST(the_last_slot_has_its_mode_bit_beside_ping_pong)
{
    struct otp_image image;
    struct buffer body = many_bands(35);
    buffer_puts(&body, QUICK(""));
    encode_source("ssd1680", body.data, STATUS_OK, &image);
    ck_assert_mem_eq(image.options, "\0\0\0\0\0\x08\0\0\0\0", 10);
    buffer_puts(&body, "<mode name='more' kind='full'>" SWING "<band/><band/></mode>");
    ASSERT_CONTAINS(encode_source("ssd1680", body.data, STATUS_NO, &image),
                    "38 bands in all, 2 more than the 36 OTP slots");
    buffer_free(&body);
}
END_TEST

static const struct {
    const char *body;
    const char *message;
} refusals[] = {
    {FULL("<band upto='10.1'/>"), "cannot store 10.1 C; use 10.0625 or 10.125 [capacity]"},
    {FULL("<band upto='130'/>"), "130 C is 2.0625 C past the last bound"},
    {FULL("<band above='-130'/>"), "-130 C is 2 C past the last bound"},
    {FULL("<band upto='-128'/>"), "cannot measure any temperature in the band"},
    {FULL("<band upto='20'/>") "<mode name='grey' kind='full'>" SWING "<band above='15'/></mode>",
     "'full' and 'grey' would compete for one OTP slot: both are display mode 1 and both cover "
     "15 to 20 C"},
};

START_TEST(what_the_slots_cannot_hold_is_refused)
{
    struct otp_image image;
    ASSERT_CONTAINS(encode_source("ssd1680", refusals[_i].body, STATUS_NO, &image),
                    refusals[_i].message);
}
END_TEST

START_TEST(modes_that_only_touch_do_not_compete)
{
    struct otp_image image;
    encode_source("ssd1680",
                  FULL("<band upto='20'/>") "<mode name='warm' kind='full'>" SWING
                                            "<band above='20'/></mode>",
                  STATUS_OK, &image);
}
END_TEST

START_TEST(an_image_decodes_to_what_made_it_with_or_without_options)
{
    struct otp_image image;
    struct waveform *waveform;
    encode_source("ssd1680", QUICK("") FULL("<band upto='-2.5'/><band above='-2.5'/>"), STATUS_OK,
                  &image);
    image.has_options = _i;
    const char *messages = decode_image(&image, &waveform);
    ck_assert_int_eq(strstr(messages, "display options are missing") != NULL, !_i);
    ck_assert_ptr_null(strstr(messages, "does not keep"));
    ck_assert_int_eq(waveform->modes[0]->kind, KIND_PARTIAL);
    ck_assert_int_eq(waveform->modes[1]->kind, KIND_FULL);
    ck_assert_double_eq(waveform->modes[1]->bands[1]->range.above_c, -2.5);
    ck_assert(isinf(waveform->modes[1]->bands[1]->range.upto_c));
    assert_encodes_to(waveform, &image);
    waveform_free(waveform);
}
END_TEST

START_TEST(what_the_source_does_not_carry_is_listed)
{
    struct otp_image image;
    struct waveform *waveform;
    encode_source("ssd1680", FULL("<band upto='0'/><band above='0'/>"), STATUS_OK, &image);
    memset(image.bytes + RANGES, 0, 3);
    image.bytes[0x1000] = 0x5A;
    image.options[0] = 0x80;
    const char *messages = decode_image(&image, &waveform);
    ASSERT_CONTAINS(messages, "bytes of the image: 0x000 (");
    ASSERT_CONTAINS(messages, "0x1000 (5A)");
    ASSERT_CONTAINS(messages, "does not keep slot numbers");
    ASSERT_CONTAINS(messages, "bits of the display options: 80 00");
    waveform_free(waveform);
}
END_TEST

START_TEST(blank_and_silent_dumps_are_named)
{
    struct otp_image image = {.controller = controller_find("ssd1680"), .size = 5832};
    struct waveform *waveform;
    ASSERT_CONTAINS(decode_image(&image, &waveform), "blank chip");
    image.bytes[7] = 1;
    ASSERT_CONTAINS(decode_image(&image, &waveform), "none of the image's 36 slots");
    memset(image.bytes, 0xFF, image.size);
    ASSERT_CONTAINS(decode_image(&image, &waveform), "no chip answers");
}
END_TEST

START_TEST(vcom_is_replaced_in_used_slots_only)
{
    struct otp_image image;
    encode_source("ssd1680", FULL("") QUICK(""), STATUS_OK, &image);
    struct otp_image expected = image;
    expected.bytes[158] = expected.bytes[SLOT_BYTES + 158] = 0x50;
    uint8_t codes[OTP_MAX_ENTRIES];
    ck_assert_uint_eq(otp_vcom_read(&image, codes), 2);
    ck_assert_mem_eq(codes, "\x28\x28", 2);
    ck_assert_uint_eq(otp_vcom_replace(&image, 0x50), 2);
    ck_assert_mem_eq(image.bytes, expected.bytes, image.size);
}
END_TEST

START_TEST(options_are_found_under_either_name)
{
    struct otp_image image;
    struct diags diags = {0};
    struct buffer text = {0};
    encode_source("ssd1680", FULL("") QUICK(""), STATUS_OK, &image);
    otp_options_format(&image, &text);
    struct otp_image read = {.controller = image.controller};
    ck_assert_int_eq(otp_options_load(scratch_path("a.otp"), &read, &diags), STATUS_OK);
    ck_assert(!read.has_options);
    file_replace(scratch_path(_i ? "a.regs" : "a.otp.regs"), text.data, text.size, &diags);
    ck_assert_int_eq(otp_options_load(scratch_path("a.otp"), &read, &diags), STATUS_OK);
    ck_assert(read.has_options);
    ck_assert_mem_eq(read.options, image.options, OTP_OPTIONS_BYTES);
    buffer_free(&text);
}
END_TEST

START_TEST(malformed_options_are_refused)
{
    struct otp_image image = {.controller = controller_find("ssd1680")};
    struct diags diags = {0};
    ck_assert_int_eq(otp_options_parse("o", "#\n37: 00 01\n", &image, &diags), STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), "o:2: error: the display options are not 10 bytes");
    ck_assert_int_eq(otp_options_parse("o", "37:00000000000000000000\n37: 1", &image, &diags),
                     STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), "given twice");
    diags_free(&diags);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, ranges_are_those_of_the_datasheet, 0, COUNT_OF(ranges));
    tcase_add_test(tests, a_slot_holds_every_field_and_the_options_hold_the_rest);
    tcase_add_test(tests, the_last_slot_has_its_mode_bit_beside_ping_pong);
    tcase_add_loop_test(tests, what_the_slots_cannot_hold_is_refused, 0, COUNT_OF(refusals));
    tcase_add_test(tests, modes_that_only_touch_do_not_compete);
    tcase_add_loop_test(tests, an_image_decodes_to_what_made_it_with_or_without_options, 0, 2);
    tcase_add_test(tests, what_the_source_does_not_carry_is_listed);
    tcase_add_test(tests, blank_and_silent_dumps_are_named);
    tcase_add_test(tests, vcom_is_replaced_in_used_slots_only);
    tcase_add_loop_test(tests, options_are_found_under_either_name, 0, 2);
    tcase_add_test(tests, malformed_options_are_refused);
}
