/* UltraChip's OTP images: bounds, blocks and banks. */
#include "lutlib/base/file.h"
#include "lutlib/base/number.h"
#include "tests/otp/otp_support.h"

#define BANK 1024

START_TEST(a_uc8175_bank_follows_the_map)
{
    struct otp_image image;
    const char *messages = encode_source(
        "uc8175",
        "<otp version='0x0102'/>" FULL("<band upto='-15' rate='25'/><band above='-15' upto='-5'/>"
                                       "<band above='-5' upto='0'/><band above='0' upto='10'/>"
                                       "<band above='10' upto='30'/><band above='30' upto='50'/>"),
        STATUS_OK, &image);
    ASSERT_CONTAINS(
        messages,
        "note: in the OTP of the uc8175 the coldest and warmest bands have no outer bound");
    ASSERT_CONTAINS(messages, "also runs above 50 C");
    ck_assert_uint_eq(image.size, BANK);
    ck_assert_mem_eq(image.bytes, "\xA5\x01\x02\xF1\xFB\x00\x0A\x1E\x7F\xFF", 10);
    ck_assert_mem_eq(image.bytes + 0x30, "\x09\x00\x2B\x2B\x12\x00\x60\x0A\x0A\x00\x00\x01", 12);
    ck_assert_mem_eq(image.bytes + 0x60, "\x90\x0A\x0A\x00\x00\x01", 6);
    ck_assert_mem_eq(image.bytes + 0x89, "\x00\xFF\xFF\xFF\xFF\xFF\xFF\x13", 8);
    for (size_t at = 9; at < BANK; at++)
        if (at < 0x30 || at >= 0x30 + 6 * 0x60)
            ck_assert_uint_eq(image.bytes[at], 0xFF);
}
END_TEST

START_TEST(overlapping_bands_become_the_blocks_that_would_run)
{
    struct otp_image image;
    encode_source("uc8175", FULL("<band/><band above='10' upto='20' rate='25'/>"), STATUS_OK,
                  &image);
    ck_assert_mem_eq(image.bytes + 3, "\x0A\x14\x7F", 3);
    const uint8_t rates[] = {image.bytes[0x30], image.bytes[0x90], image.bytes[0xF0]};
    ck_assert_mem_eq(rates, "\x13\x09\x13", 3);
}
END_TEST

static const struct {
    const char *controller;
    const char *body;
    const char *message;
} refusals[] = {
    {"uc8175", FULL("") QUICK(""), "holds one mode, and there are 2"},
    {"uc8175", QUICK(""), "holds only a full refresh"},
    {"uc8175", FULL("<band upto='10'/><band above='12'/>"), "gap of 2 C, from 10 to 12 C"},
    {"uc8175", FULL("<band upto='10.5'/><band above='10.5'/>"), "use 10 or 11"},
    {"uc8175", FULL("<band upto='127'/><band above='127'/>"), "127 C is 1 C past"},
    {"uc8151d", FULL(""), "is unknown"},
};

START_TEST(what_the_blocks_cannot_hold_is_refused)
{
    struct otp_image image;
    ASSERT_CONTAINS(encode_source(refusals[_i].controller, refusals[_i].body, STATUS_NO, &image),
                    refusals[_i].message);
}
END_TEST

START_TEST(every_number_of_blocks_comes_back_and_one_more_is_refused)
{
    const char *name = (const char *[]){"uc8175", "uc8176", "uc8151c"}[_i];
    const int most = controller_find(name)->otp->entries;
    struct otp_image image;
    for (int count = 2; count <= most; count++) {
        struct buffer body = many_bands(count);
        struct waveform *waveform;
        encode_source(name, body.data, STATUS_OK, &image);
        ck_assert_ptr_null(strstr(decode_image(&image, &waveform), "does not keep"));
        ck_assert_uint_eq(waveform->modes[0]->band_count, count);
        assert_encodes_to(waveform, &image);
        waveform_free(waveform);
        buffer_free(&body);
    }
    struct buffer body = many_bands(most + 1);
    ASSERT_CONTAINS(encode_source(name, body.data, STATUS_NO, &image), "1 more than the");
    buffer_free(&body);
}
END_TEST

START_TEST(what_a_block_lacks_is_a_warning)
{
    struct otp_image image;
    ASSERT_CONTAINS(
        encode_source("uc8175", "<register address='0x50' data='17'/>" FULL(""), STATUS_OK, &image),
        "warning: an OTP image has no place for register 50");
}
END_TEST

static void make_two_banks(struct otp_image *image)
{
    struct otp_image second;
    encode_source("uc8175", FULL(""), STATUS_OK, image);
    encode_source("uc8175", FULL("<band upto='5'/><band above='5'/>"), STATUS_OK, &second);
    memcpy(image->bytes + BANK, second.bytes, BANK);
    image->size = 2 * BANK;
}

START_TEST(the_bank_that_runs_comes_first)
{
    struct otp_image image;
    struct waveform *waveform;
    make_two_banks(&image);
    memcpy(image.bytes + 0x20, "ID", 2);
    const char *messages = decode_image(&image, &waveform);
    ASSERT_CONTAINS(messages, "the chip runs 'bank1'");
    ASSERT_CONTAINS(messages, "0x020..0x021 (user ID: 49 44)");
    ck_assert_uint_eq(waveform->modes[0]->band_count, 2);
    ck_assert_uint_eq(waveform->modes[1]->band_count, 1);
    ck_assert_uint_eq(otp_vcom_replace(&image, 0x20), 3);
    ck_assert_uint_eq(image.bytes[BANK + 0x90 + 4], 0x20);
    waveform_free(waveform);
}
END_TEST

START_TEST(an_unfinished_bank_is_passed_over_but_a_damaged_one_is_not)
{
    struct otp_image image;
    struct waveform *waveform;
    make_two_banks(&image);
    image.bytes[BANK] = 0xFF;
    ASSERT_CONTAINS(decode_image(&image, &waveform), "bank 1 is damaged or unfinished");
    ck_assert_uint_eq(waveform->modes[0]->band_count, 1);
    waveform_free(waveform);
    image.bytes[BANK] = OTP_CHECK_CODE;
    memset(image.bytes + BANK + 0x90, 0xFF, 0x60);
    ASSERT_CONTAINS(decode_image(&image, &waveform), "damaged in bank 1: block 1");
    ck_assert_ptr_null(waveform);
}
END_TEST

START_TEST(a_size_of_another_chip_is_named)
{
    static const uint8_t bytes[OTP_MAX_BYTES + 1];
    struct otp_image image;
    struct diags diags = {0};
    const struct controller *uc8175 = controller_find("uc8175");
    ck_assert_int_eq(otp_image_from_bytes(uc8175, bytes, 5832, "d", &image, &diags), STATUS_NO);
    ASSERT_CONTAINS(
        diags_text(&diags),
        "1024 or 2048 bytes, but this file has 5832; check the controller, since that is the size "
        "for ssd1680, ssd1681");
    ck_assert(!otp_size_fits(uc8175, 0) && !otp_size_fits(uc8175, 1025));
    ck_assert(!otp_size_fits(controller_find("ssd1680"), 5831));
    diags_free(&diags);
}
END_TEST

static bool read_public_dump(const char *name, struct otp_image *image)
{
    const char *path = shared_path(name);
    if (!path)
        return false;
    struct buffer file = {0};
    struct diags diags = {0};
    ck_assert_int_eq(file_read(path, MEBIBYTE, &file, &diags), STATUS_OK);
    uint8_t bytes[OTP_MAX_BYTES];
    size_t size = file.size;
    if (strstr(name, ".hex"))
        ck_assert(number_parse_bytes(file.data, bytes, sizeof bytes, &size));
    else
        memcpy(bytes, file.data, size);
    ck_assert_int_eq(
        otp_image_from_bytes(controller_find("uc8176"), bytes, size, name, image, &diags),
        STATUS_OK);
    buffer_free(&file);
    return true;
}

static const struct {
    const char *repaired;
    const char *raw;
    enum kind kind;
    size_t bands;
    uint32_t version;
    uint64_t first_frames;
} dumps[] = {
    {"otp/uc8176_bw.repaired.bin", "otp/uc8176_bw.raw.hex", KIND_FULL, 8, 0xCC, 400},
    {"otp/uc8176_bwr.repaired.bin", "otp/uc8176_bwr.raw.hex", KIND_COLOR, 9, 0xEE, 1921},
};

START_TEST(real_dumps_decode_once_repaired)
{
    struct otp_image image;
    struct waveform *waveform;
    struct diags diags = {0};
    if (!read_public_dump(dumps[_i].repaired, &image))
        return;
    ASSERT_CONTAINS(decode_image(&image, &waveform), "0x0F0..0x0F");
    ck_assert_int_eq(waveform->modes[0]->kind, dumps[_i].kind);
    ck_assert_uint_eq(waveform->modes[0]->band_count, dumps[_i].bands);
    ck_assert_uint_eq(waveform->modes[0]->bands[0]->timeline.frames, dumps[_i].first_frames);
    ck_assert_uint_eq(waveform->otp.version, dumps[_i].version);
    ck_assert_int_eq(otp_confirm_map(&image, "d", &diags), STATUS_OK);
    const size_t used_bytes = 0x100 * (1 + dumps[_i].bands);
    memset(image.bytes + 0x10, 0xFF, 0xF0);
    memset(image.bytes + used_bytes, 0xFF, image.size - used_bytes);
    assert_encodes_to(waveform, &image);
    waveform_free(waveform);

    read_public_dump(dumps[_i].raw, &image);
    const char *messages = decode_image(&image, &waveform);
    ASSERT_CONTAINS(messages, "the OTP dump is damaged");
    ASSERT_CONTAINS(messages, "bounds do not ascend");
}
END_TEST

START_TEST(a_dump_with_another_map_confirms_nothing)
{
    struct otp_image image;
    struct diags diags = {0};
    encode_source("uc8151c", FULL(""), STATUS_OK, &image);
    ck_assert_int_eq(otp_confirm_map(&image, "d", &diags), STATUS_OK);
    image.bytes[_i ? 0x100 : 0x1F0] = 0;
    ck_assert_int_eq(otp_confirm_map(&image, "d", &diags), STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), _i ? "does not list" : "data where the map has none");
    diags_free(&diags);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_uc8175_bank_follows_the_map);
    tcase_add_test(tests, overlapping_bands_become_the_blocks_that_would_run);
    tcase_add_loop_test(tests, what_the_blocks_cannot_hold_is_refused, 0, COUNT_OF(refusals));
    tcase_add_loop_test(tests, every_number_of_blocks_comes_back_and_one_more_is_refused, 0, 3);
    tcase_add_test(tests, what_a_block_lacks_is_a_warning);
    tcase_add_test(tests, the_bank_that_runs_comes_first);
    tcase_add_test(tests, an_unfinished_bank_is_passed_over_but_a_damaged_one_is_not);
    tcase_add_test(tests, a_size_of_another_chip_is_named);
    tcase_add_loop_test(tests, real_dumps_decode_once_repaired, 0, COUNT_OF(dumps));
    tcase_add_loop_test(tests, a_dump_with_another_map_confirms_nothing, 0, 2);
}
