/* The virtual SSD1680 and SSD1681, against the datasheets' own examples, and the faults. */
#include "programmer/sim/solomon.h"
#include "tests/bus/rig.h"

#define CLOCK_ON "reset 22:80 20 wait "
#define HOME "4E:00 4F:0000 "
#define DUMP_START CLOCK_ON HOME "24:5A5A5A5A 31 wait " HOME "27<5"

static const char *const refusals[][2] = {
    {"reset 12 2F<1", "command 2F needs BUSY to end first"},
    {"reset vpp-on 30", "command 30 needs the clock"},
    {"reset 31", "command 31 needs the clock"},
    {CLOCK_ON "30", "command 30 needs VPP"},
    {CLOCK_ON "2A", "command 2A needs VPP"},
    {CLOCK_ON "36", "command 36 needs VPP"},
    {CLOCK_ON "08", "command 08 needs VPP"},
    {CLOCK_ON "22:01 20 wait vpp-on 36", "needs the clock"},
    {CLOCK_ON "12 wait vpp-on 36", "needs the clock"},
    {CLOCK_ON "28", "analog supplies"},
    {CLOCK_ON "22:04 20", "analog supplies"},
    {"reset 22:C0 20 wait 29:09 28", "bit 6 of register 29"},
    {"reset 10:01 2F<1", "deep sleep"},
};

START_TEST(what_the_chip_would_not_take_is_refused)
{
    rig_open_virtual("ssd1680", "");
    ASSERT_REFUSED(refusals[_i][0], refusals[_i][1]);
    ASSERT_TALK("reset 2F<1", "01");
    ck_assert(sim_part_is_blank(rig_part()));
}
END_TEST

START_TEST(ultrachip_opcodes_do_what_they_do_on_this_chip)
{
    rig_open_virtual("ssd1680", "");
    ASSERT_TALK("reset 71<1 70<2 A0:A5 A1", "FF FFFF");
    ck_assert(sim_part_is_blank(rig_part()));
    ASSERT_TALK(CLOCK_ON "vpp-on 30:3C wait vpp-off", ""); /* their PLL */
    ck_assert(!sim_part_is_blank(rig_part()));
}
END_TEST

START_TEST(bits_move_one_way_and_outlast_the_power)
{
    rig_open_virtual("ssd1680", "");
    ASSERT_TALK(CLOCK_ON "38:F00F vpp-on 36 wait 38:0300 36 wait vpp-off 2E<2", "0300");
    rig_open_virtual("ssd1680", "");
    ASSERT_TALK("reset 2E<3", "F30F00");
}
END_TEST

START_TEST(the_waveform_area_is_burnt_from_ram_and_loaded_into_it)
{
    rig_open_virtual("ssd1680", "");
    ASSERT_TALK(CLOCK_ON "47:77 wait 24:01020304 4E:01 4F:0901 24:AABB vpp-on 30 wait vpp-off", "");
    ASSERT_TALK(DUMP_START, "0001020304");
    ck_assert_mem_eq(rig_part()->otp + 5830, "\x00\xAA\x00", 3);
    rig_open_virtual("ssd1680", ",no-load");
    ASSERT_TALK(DUMP_START, "005A5A5A5A");
}
END_TEST

START_TEST(the_spare_vcom_cell_takes_over_for_good)
{
    rig_open_virtual("ssd1680", ",vcom=-1.5");
    ASSERT_TALK("reset 22:C0 20 wait 29:42 28 wait", "");
    ck_assert_double_eq_tol(rig.waited.ms, 3000, 0.01);
    ASSERT_TALK("vpp-on 2A wait vpp-off reset 2D<2", "003C");
    ASSERT_TALK(CLOCK_ON "37:80 vpp-on 36 wait 2C:28 2A wait vpp-off reset 2D<2", "8028");
}
END_TEST

START_TEST(the_counter_follows_the_window_and_the_entry_mode)
{
    rig_open_virtual("ssd1680", "");
    ASSERT_TALK("reset 11:01 44:0102 45:01000000 4E:01 4F:0100 26:A1A2B1B2", "");
    ASSERT_TALK("12 wait 41:01 11:07 44:0102 45:00000100 4E:01 27<5", "00B1A1B2A2");
}
END_TEST

START_TEST(sisters_differ_in_ram_table_and_revision)
{
    static const char *const cases[][3] = {{"ssd1680", "", "0000 0022 FF"},
                                           {"ssd1681", "", "0011 0000 FF"},
                                           {"ssd1681", ",sister", "0000 0022 FF"},
                                           {"ssd1680", ",sister", "0000 0022 0D"}};
    rig_open_virtual(cases[_i][0], cases[_i][1]);
    ASSERT_TALK("reset 4E:18 24:11 4E:18 4F:0000 27<2 4E:00 4F:2701 24:22 4E:00 4F:2701 27<2 1F<1",
                cases[_i][2]);
}
END_TEST

START_TEST(the_last_matching_range_of_the_right_mode_wins)
{
    static uint8_t otp[5832];
    const struct solomon_design *design = sim_chip_find("ssd1680")->solomon;
    /* (-128, 5], (20, 25], (33, 127.94] and (20, 25] twice more */
    static const uint8_t ranges[][3] = {{0x00, 0x08, 0x05},
                                        {0x40, 0x01, 0x19},
                                        {0x10, 0xF2, 0x7F},
                                        {0x40, 0x01, 0x19},
                                        {0x40, 0x01, 0x19}};
    memcpy(otp + 5724, ranges, sizeof ranges);
    const uint8_t options[10] = {0, 0x10};
    ck_assert_ptr_eq(solomon_find_setting(design, otp, options, -300, false), otp);
    ck_assert_ptr_eq(solomon_find_setting(design, otp, options, 5 * 16, false), otp);
    ck_assert_ptr_null(solomon_find_setting(design, otp, options, 20 * 16, false));
    ck_assert_ptr_eq(solomon_find_setting(design, otp, options, 25 * 16, false), otp + 3 * 159);
    ck_assert_ptr_eq(solomon_find_setting(design, otp, options, 25 * 16, true), otp + 4 * 159);
    ck_assert_ptr_eq(solomon_find_setting(design, otp, options, 2047, false), otp + 2 * 159);
}
END_TEST

START_TEST(a_refresh_takes_as_long_as_the_table_that_runs)
{
    /* Group 0: 3 x ((1 + 2) x 2 + (3 + 4) x 4) = 102 frames at 50 Hz. Group 11: 10 at 100 Hz. */
    uint8_t lut[153] = {[60] = 1, 2, 1, 3, 4, 3, 2, [137] = 10, [144] = 0x20, [149] = 0x04};
    rig_open_virtual("ssd1680", ",factory,temp=0");
    bus_write(rig.bus, 0x32, lut, sizeof lut);
    ASSERT_TALK("22:C7 20 wait", "");
    ck_assert_double_eq_tol(rig.waited.ms, 1 + 2040 + 100, 0.01);
    ASSERT_TALK("18:80 22:F7 20 wait", "");
    ck_assert_double_eq_tol(rig.waited.ms, 1 + (5 * 48 + 2) * 20, 0.01);
    ASSERT_TALK("1A:0A00 22:DF 20 wait", "");
    ck_assert_double_eq_tol(rig.waited.ms, 1 + (32 + 2) * 20, 0.01);
}
END_TEST

START_TEST(the_longest_legal_table_is_waited_for_at_once)
{
    uint8_t lut[153];
    memset(lut, 0xFF, 144);
    memset(lut + 144, 0x11, 9);
    rig_open_virtual("ssd1680", "");
    bus_write(rig.bus, 0x32, lut, sizeof lut);
    ASSERT_TALK("22:C7 20", "");
    ck_assert_int_eq(bus_wait(rig.bus, true, 1e12, "it", &rig.waited, &rig.diags), STATUS_OK);
    ck_assert_double_eq_tol(rig.waited.ms, 12.0 * 256 * 256 * 1020 * 40, 2);
}
END_TEST

START_TEST(a_blank_part_does_not_refresh_from_otp)
{
    rig_open_virtual("ssd1680", "");
    ASSERT_TALK("reset 18:80 22:F7 20 wait", "");
    ck_assert_double_lt(rig.waited.ms, 2);
}
END_TEST

#define BURN_ID CLOCK_ON "38:0F0F0F0F vpp-on 36 "

/* Options, a script, what the same run then reads, and what the next run reads. */
static const char *const faults[][4] = {
    {",false-burn", BURN_ID "wait", "00000000", "00000000"},
    {",stuck-bit", BURN_ID "wait 36 wait", "0E0F0F0F", "0E0F0F0F"},
    {",stuck-bit=5844", BURN_ID "wait", "0F0F0E0F", "0F0F0E0F"},
    {",power-loss=3", BURN_ID "100ms", "FFFFFFFF", "00000000"},
    {",power-loss=4", BURN_ID "100ms", "FFFFFFFF", "0F0F0000"},
    {",power-loss=5", BURN_ID "100ms 7F", "FFFFFFFF", "0F0F0F0F"},
    {",power-loss-burn=2", BURN_ID "wait 38:FFFFFFFF 36", "FFFFFFFF", "FFFF0F0F"},
    {",mute", BURN_ID "wait", "FFFFFFFF", "0F0F0F0F"},
    {"", BURN_ID "6ms", "0F000000", "0F000000"}, /* VPP goes too soon */
    {"", CLOCK_ON "38:0F 39:03 36 wait", "0F000000", "0F000000"},
};

START_TEST(faults_leave_what_they_say)
{
    rig_open_virtual("ssd1680", faults[_i][0]);
    ASSERT_TALK(faults[_i][1], "");
    ASSERT_TALK("vpp-off reset 2E<4", faults[_i][2]);
    rig_open_virtual("ssd1680", "");
    ASSERT_TALK("reset 2E<4", faults[_i][3]);
}
END_TEST

START_TEST(noise_flips_single_bits_at_about_its_rate)
{
    static uint8_t answer[5000];
    rig_open_virtual("ssd1680", ",noisy=10");
    ASSERT_TALK("47:77 wait", "");
    bus_read(rig.bus, 0x27, answer, sizeof answer);
    ASSERT_TALK("7F", "");
    int flipped = 0;
    for (size_t i = 0; i < sizeof answer; i++)
        flipped += __builtin_popcount(answer[i]);
    ck_assert(flipped > 400 && flipped < 600);
}
END_TEST

START_TEST(busy_sticks_when_it_is_told_to)
{
    rig_open_virtual("ssd1680", ",stuck-busy");
    ASSERT_REFUSED("reset wait", "timed out");
    rig_open_virtual("ssd1680", ",stuck-busy=refresh");
    ASSERT_TALK(CLOCK_ON "2F<1", "01");
    ASSERT_REFUSED("22:C7 20 wait", "timed out");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_the_chip_would_not_take_is_refused, 0, COUNT_OF(refusals));
    tcase_add_test(tests, ultrachip_opcodes_do_what_they_do_on_this_chip);
    tcase_add_test(tests, bits_move_one_way_and_outlast_the_power);
    tcase_add_test(tests, the_waveform_area_is_burnt_from_ram_and_loaded_into_it);
    tcase_add_test(tests, the_spare_vcom_cell_takes_over_for_good);
    tcase_add_test(tests, the_counter_follows_the_window_and_the_entry_mode);
    tcase_add_loop_test(tests, sisters_differ_in_ram_table_and_revision, 0, 4);
    tcase_add_test(tests, the_last_matching_range_of_the_right_mode_wins);
    tcase_add_test(tests, a_refresh_takes_as_long_as_the_table_that_runs);
    tcase_add_test(tests, the_longest_legal_table_is_waited_for_at_once);
    tcase_add_test(tests, a_blank_part_does_not_refresh_from_otp);
    tcase_add_loop_test(tests, faults_leave_what_they_say, 0, COUNT_OF(faults));
    tcase_add_test(tests, noise_flips_single_bits_at_about_its_rate);
    tcase_add_test(tests, busy_sticks_when_it_is_told_to);
}
