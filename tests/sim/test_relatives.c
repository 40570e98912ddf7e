/* Where the virtual chips differ from the SSD1680 and the UC8151, against their datasheets. */
#include "programmer/sim/model.h"
#include "tests/bus/rig.h"

#define CLOCK_ON "reset 22:80 20 wait "
#define BLOCKS "reset 74:54 7E:3B "
#define APG "vpp-on 10ms A1 wait vpp-off "

/* A chip, its options, a script, and what that reads. */
static const char *const answers[][4] = {
    {"ssd1608", ",factory", "reset 2F<1 2D<2 33<1", "FF FFFF FF"},
    {"ssd1675a", ",factory", "reset 2F<1 2D<9 2E<1", "21 0030000000000002FF FF"},
    {"ssd1675a", "", "reset 18:80 22:B0 20 wait 1B<2", "7FF0"},
    {"ssd1619a", ",temp=-0.5", "reset 18:80 22:B1 20 wait 1B<2 2F<1", "FF80 21"},
    {"ssd1683", ",temp=-2", "reset 1B<2 18:80 22:B1 20 wait 1B<2 1A:1234 1B<2", "7FFF FEFF 12FF"},
    {"ssd1680a", "", "reset 1F<1 1A:1234 1B<2", "0D 12FF"},
    {"ssd1677", "", "reset 4E:B803 4F:A602 24:1122 4E:0000 4F:A702 27<2 4E:BF03 4F:A602 27<2",
     "0022 0011"},
    {"ssd1677", "", "reset 10:01 2F<1", "01"},
    {"ssd1683", "", "reset 38:0F 39:03 17:36 wait reset 2E<1", "0F"},
    {"ssd1680", "", "reset 38:0F 39:03 17:36 16 wait reset 2E<1", "00"},
    {"ssd1619a", "",
     BLOCKS "22:80 20 wait 24:0102 vpp-on 30 wait vpp-off 4E:00 24:FFFF 31 wait 4E:00 27<3",
     "000102"},
    {"uc8179", ",factory", "reset 70<8 A0 A2<2", "FFFFFF0101010CFF A505"},
    {"uc8253", ",factory", "reset 70<6 A0 A2<2 reset 04 wait 80:11 wait 81<1",
     "FF09010101FF 00A5 0B"},
    {"uc8253", ",vpp-volts=8.25", "reset A0 A3:00010002 10:123456 " APG "A2<5", "00FF1234FF"},
    {"il91874", ",factory", "reset 70<2 40 wait <1 04 wait 40 wait <1", "01FF 00 19"},
};

START_TEST(each_chip_answers_as_its_datasheet_says)
{
    rig_open_virtual(answers[_i][0], answers[_i][1]);
    ASSERT_TALK(answers[_i][2], answers[_i][3]);
}
END_TEST

static const struct {
    const char *chip, *options, *script, *reason;
    unsigned damage;
} refusals[] = {
    {"ssd1675a", "", "reset 22:C7 20", "74: 54 and 7E: 3B first", 0},
    {"ssd1675a", "", BLOCKS "22:CF 20", "display mode 1", 0},
    {"ssd1675b", "",
     "reset 32:00000000000000000000000000000000000000000000000000"
     "0000000000000000000000000000000000000000000000000001 3B:0F 22:C7 20",
     "a line time", 0},
    {"ssd1677", "", "reset 10:03 2F<1", "deep sleep", 0},
    {"uc8179", "", "reset 50:97 04 wait 12", "register 50 at this chip's width", 0},
    {"uc8253", "", "reset 61:F001E1 04 wait 12", "within its RAM", 0},
    {"il91874", "", "reset 61:B00108 04 wait 12", "register 61 at this chip's width", 0},
    {"ssd1683", "", "reset 16:00", "needs the clock", 1}, /* the IL91874's refresh */
    {"ssd1683", "", CLOCK_ON "16:00", "burns a password", 1},
    {"ssd1683", "", "reset 17:A5", "since it burns the OTP", 1}, /* UltraChip's AUTO */
    {"ssd1608", "", CLOCK_ON "30:3C", "needs VPP", 1},
    {"ssd1677", "", "reset 2A:00", "needs the clock", 1},
    {"uc8179", "", "reset A1", "program mode", 1},
    {"uc8179", ",vpp-volts=8.25", "reset vpp-on", "above its limit of 8000 mV", 1},
    {"uc8253", ",vpp-volts=7.75", "reset A0 " APG, "a higher VPP", 1},
};

START_TEST(what_a_chip_would_not_take_is_refused_and_a_stray_burn_is_damage)
{
    rig_open_virtual(refusals[_i].chip, refusals[_i].options);
    ASSERT_REFUSED(refusals[_i].script, refusals[_i].reason);
    ck_assert_uint_eq(rig_part()->damage, refusals[_i].damage);
    ck_assert(sim_part_is_blank(rig_part()));
}
END_TEST

START_TEST(the_il91874_needs_cs_raised_after_every_byte)
{
    rig_open_virtual("il91874", "");
    bus_set_protocol(rig.bus, (struct bus_protocol){1000000, false});
    ASSERT_REFUSED("reset 30:3A", "CS# high after every byte");
}
END_TEST

/* The factory's full refresh has 100 frames at 20 C, and the SSD1608's 40. */
static const struct {
    const char *chip, *script;
    double ms;
} refreshes[] = {
    {"ssd1608", "reset 01:2B0100 3A:16 1A:1400 22:F7 20 wait", 1 + 40 * 322 * 0.062},
    {"ssd1608", "reset 01:2B0100 3A:16 1A:1400 22:FF 20 wait", 1 + 2 * 40 * 322 * 0.062},
    {"ssd1619a", BLOCKS "1A:1400 22:D7 20 wait", 1 + 100 * 20},
    {"ssd1675b", "reset 01:970000 1A:1400 22:91 20 wait 3A:11 3B:0D 22:C7 20 wait", 1 + 100 * 20},
    {"ssd1677", "reset 01:DF0100 1A:1400 22:D7 20 wait", 1 + 100 * 20},
    {"ssd1683", "reset 1A:14 22:DF 20 wait", 1 + 102 * 20},
    /* Read in the other form, two of its rows run into one. */
    {"ssd1683", "reset 1A:14 22:99 20 wait 22:C7 20 wait", 1 + (100 + 80 + 2) * 20},
    {"uc8179", "reset 00:1F 04 wait 12 wait", 102 * 20},
    {"uc8253", "reset 00:1F 04 wait 12 wait", 102 * 20},
    {"il91874", "reset 00:3F 30:3A 20:0000005000000001 04 wait 12 wait", 82 * 1000 / 81.8},
};

START_TEST(a_refresh_takes_as_long_as_the_datasheet_says)
{
    rig_open_virtual(refreshes[_i].chip, ",factory");
    ASSERT_TALK(refreshes[_i].script, "");
    ck_assert_double_eq_tol(rig.waited.ms, refreshes[_i].ms, 0.5);
}
END_TEST

static void send(struct sim_panel *panel, uint8_t opcode, uint8_t byte)
{
    sim_panel_command(panel, opcode);
    sim_panel_write(panel, byte);
    sim_panel_pass_time(panel, 1000 * NS_PER_MS);
}

START_TEST(the_ssd1608_writes_its_planes_in_turn)
{
    struct sim_panel *panel = NULL;
    const struct sim_options options = {.chip = sim_chip_find("ssd1608")};
    ck_assert(!sim_panel_open(scratch_path("panel.sim"), &options, &panel, &rig.diags));
    for (uint8_t picture = 1; picture <= 3; picture++) {
        send(panel, 0x4E, 0);
        send(panel, 0x24, picture);
        send(panel, 0x4E, 0);
        send(panel, 0x26, 0xEE);
        send(panel, 0x22, 0xC4);
        send(panel, 0x20, 0);
    }
    ck_assert_uint_eq(panel->ram[0][0], 3);
    ck_assert_uint_eq(panel->ram[1][0], 2);
    sim_panel_close(panel);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_chip_answers_as_its_datasheet_says, 0, COUNT_OF(answers));
    tcase_add_loop_test(tests, what_a_chip_would_not_take_is_refused_and_a_stray_burn_is_damage, 0,
                        COUNT_OF(refusals));
    tcase_add_test(tests, the_il91874_needs_cs_raised_after_every_byte);
    tcase_add_loop_test(tests, a_refresh_takes_as_long_as_the_datasheet_says, 0,
                        COUNT_OF(refreshes));
    tcase_add_test(tests, the_ssd1608_writes_its_planes_in_turn);
}
