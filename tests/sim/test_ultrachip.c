/* The virtual UltraChips, and where they differ from each other. */
#include "programmer/sim/ultrachip.h"
#include "tests/bus/rig.h"

#define APG "vpp-on 10ms A1 wait vpp-off "
#define SEVEN_GROUPS                                                                               \
    "400A00000001400A00000001400A00000001400A00000001400A00000001400A00000001400A00000001"

static const char *const refusals[][3] = {
    {"uc8151c", "reset 04 00:1F", "command 00 needs BUSY to end first"},
    {"uc8151c", "reset 40<1", "BUSY to end before it is read"},
    {"uc8151c", "reset 12", "supplies on"}, /* Solomon's soft reset */
    {"uc8151c", "reset 80:11", "supplies on"},
    {"uc8151c", "reset A0 " APG, "program mode"},
    {"uc8176", "reset A0:00 " APG, "program mode"},
    {"uc8151d", "reset " APG, "program mode"},
    {"uc8151d", "reset A0 A1", "needs VPP"},
    {"uc8151d", "reset A0 vpp-on 9ms A1", "on for 10 ms"},
    {"uc8175", "reset A0:00 vpp-on A1", "on for 10 ms"},
    {"uc8175", "reset A0:00 vpp-on A2<2", "VPP off"},
    {"uc8175", "reset A0:00 04 wait 12", "end program mode"},
    {"uc8175", "reset 07:A5 71<1", "deep sleep"},
};

START_TEST(what_the_chip_would_not_take_is_refused)
{
    rig_open_virtual(refusals[_i][0], "");
    ASSERT_REFUSED(refusals[_i][1], refusals[_i][2]);
    ck_assert(sim_part_is_blank(rig_part()));
}
END_TEST

START_TEST(each_chip_answers_in_its_own_way)
{
    static const char *const answers[][2] = {{"uc8151c", "01FFFF 03 04 05 1900 FF 16"},
                                             {"uc8176", "01FFFF 03 04 05 1900 FF 16"},
                                             {"uc8151d", "010DFF 13 14 15 1900 FF 16"},
                                             {"uc8175", "01010E 03 84 85 19FF FF 16"}};
    rig_open_virtual(answers[_i][0], ",factory");
    ASSERT_TALK("reset 70<3 71<1 04 71<1 wait 71<1 40 wait <2 2F<1 80:11 wait 81<1",
                answers[_i][1]);
    ck_assert_double_eq_tol(rig.waited.ms, 5000, 0.01);
}
END_TEST

static void stage(const char *entry, size_t address, const char *bytes, size_t size)
{
    static uint8_t image[4096];
    memset(image, 0xFF, sizeof image);
    memcpy(image + address, bytes, size);
    ASSERT_TALK(entry, "");
    bus_write(rig.bus, 0x10, image, sizeof image);
}

START_TEST(bits_only_clear)
{
    rig_open_virtual("uc8151c", "");
    stage("reset A0:A5", 0, "\xF0\x0F", 2);
    ASSERT_TALK(APG "A2<4", "00F00FFF");
    stage("reset A0:A5", 0, "\x3F\xFF", 2);
    ASSERT_TALK(APG "reset A2<4", "00300FFF");
}
END_TEST

START_TEST(bytes_that_were_not_sent_burn_what_ram_held)
{
    rig_open_virtual("uc8151d", "");
    ASSERT_TALK("reset A0 10:FF " APG, "");
    ck_assert_uint_eq(rig_part()->otp[0], 0xFF);
    ck_assert(!sim_part_is_blank(rig_part()));
}
END_TEST

START_TEST(the_range_selector_decides_where_a_uc8175_burns_and_reads)
{
    static const struct {
        const char *entry;
        size_t address;
    } cases[] = {{"reset A0", 0x00C}, {"reset A0:00", 0}, {"reset A0:03", 0x400}};
    rig_open_virtual("uc8175", "");
    stage(cases[_i].entry, 0, "\x42", 1);
    ASSERT_TALK(APG "A2<3", "0042FF");
    ck_assert_uint_eq(rig_part()->otp[cases[_i].address], 0x42);
}
END_TEST

START_TEST(the_two_chips_with_banks_try_them_in_opposite_order)
{
    rig_open_virtual(_i ? "uc8151d" : "uc8175", ",factory");
    stage("reset A0:00", _i ? 0x800 : 0x400, "\xA5\x07\x08", 3);
    ASSERT_TALK(APG "reset 70<1", _i ? "01" : "07");
}
END_TEST

static const struct {
    const char *chip;
    const char *options;
    const char *settings;
    double ms;
} refreshes[] = {
    {"uc8151c", "", "00:3F 22:" SEVEN_GROUPS, 72 * 20},
    {"uc8151d", "", "00:3F 22:" SEVEN_GROUPS, 62 * 20},
    {"uc8151d", "", "00:2F 22:" SEVEN_GROUPS, 72 * 20},
    {"uc8151c", "", "00:2F 21:" SEVEN_GROUPS, 2 * 20},
    {"uc8151c", "", "00:3F 30:3A 23:400102000303 24:400500000001", 20 * 10},
    {"uc8151c", "", "00:3F 23:400500000001400500000000400500000001", 7 * 20},
    {"uc8175", "", "00:6F 30:27 22:" SEVEN_GROUPS " 24:400500000002", 12 * 10},
    {"uc8175", "", "00:6F 24:400500000001FF0500000001", 5 * 20},
    {"uc8175", "", "00:5F", 0},
    {"uc8175", ",factory", "00:4F", 4800},
    {"uc8175", ",factory,temp=5", "00:5F", (5 * 48 + 2) * 20},
    {"uc8175", ",factory,temp=6", "00:5F", (5 * 32 + 2) * 20},
    {"uc8176", ",factory,temp=45", "00:1F", (5 * 16 + 2) * 20},
    {"uc8176", ",factory,temp=45", "00:1F E0:02 E5:F6", (5 * 48 + 2) * 20},
};

START_TEST(a_refresh_takes_as_long_as_the_tables_that_run)
{
    rig_open_virtual(refreshes[_i].chip, refreshes[_i].options);
    ASSERT_TALK(refreshes[_i].settings, "");
    ASSERT_TALK("04 wait 12 wait", "");
    ck_assert_double_eq_tol(rig.waited.ms, refreshes[_i].ms, 0.01);
}
END_TEST

START_TEST(the_first_boundary_that_is_not_exceeded_wins)
{
    static uint8_t bank[0x400] = {0xA5, 0, 0, 0xF1, 0xFB, 0x00, 0x0A, 0x1E, 0x7F};
    static const int ranges[][2] = {{-20, 0}, {0, 2}, {20, 4}, {40, 5}};
    for (uint8_t range = 0; range < 10; range++)
        bank[0x30 + 0x60 * range] = range;
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        struct ultrachip_waveform waveform;
        ultrachip_load_block(sim_chip_find("uc8175")->design, bank, ranges[i][0], false, &waveform);
        ck_assert_int_eq(waveform.rate_code, ranges[i][1]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_the_chip_would_not_take_is_refused, 0, COUNT_OF(refusals));
    tcase_add_loop_test(tests, each_chip_answers_in_its_own_way, 0, 4);
    tcase_add_test(tests, bits_only_clear);
    tcase_add_test(tests, bytes_that_were_not_sent_burn_what_ram_held);
    tcase_add_loop_test(tests, the_range_selector_decides_where_a_uc8175_burns_and_reads, 0, 3);
    tcase_add_loop_test(tests, the_two_chips_with_banks_try_them_in_opposite_order, 0, 2);
    tcase_add_loop_test(tests, a_refresh_takes_as_long_as_the_tables_that_run, 0,
                        COUNT_OF(refreshes));
    tcase_add_test(tests, the_first_boundary_that_is_not_exceeded_wins);
}
