/* What every device must do alike. Each test runs on all of them. */
#include <stdlib.h>

#include "lutlib/base/file.h"
#include "tests/bus/rig.h"

static const struct setup {
    const char *device; /* NULL for a virtual panel */
    const char *variable;
    const char *value;
} setups[] = {
    {NULL},
    {"ftdi"},
    {"gpio,vpp=5"},
    {"ftdi,spi=9-bit,dc=none", "FAKE_NINE_BIT", "1"},
    {"gpio,vpp=5,spi=9-bit", "FAKE_NINE_BIT", "1"},
    {"ftdi,cs=9,dc=3,reset=15,vpp=8,busy=12", "FAKE_PINS", "9 3 15 8 12"},
    {"gpio,scl=1,sda=2,cs=3,dc=4,reset=40,vpp=0,busy=7,power=9", "FAKE_LINES", "1 2 3 4 40 0 7 9"},
    {"ftdi", "FAKE_PACKET", "64"},
    {"ftdi", "FAKE_READS", "short"},
    {"ftdi,write-khz=700,read-khz=300"},
};

static const char *const solomon_burn = "reset 22:80 20 wait 38:0102030405060708090A vpp-on";

static void start(int index, const char *chip, const char *options)
{
    const struct setup *setup = &setups[index];
    if (setup->variable)
        setenv(setup->variable, setup->value, 1);
    rig_plug_in(chip, options);
    if (setup->device)
        rig_open(setup->device);
    else
        rig_open_virtual(chip, options);
    ck_assert(bus_is_virtual(rig.bus) == !setup->device);
}

static void finish(int index)
{
    rig_close();
    if (setups[index].device)
        rig_assert_clean_wire();
}

START_TEST(solomon_ram_reads_back_in_full)
{
    static uint8_t written[22 * 296], read[1 + sizeof written];
    uint64_t seed = 1;
    for (size_t i = 0; i < sizeof written; i++)
        written[i] = (uint8_t)random_below(&seed, 256);
    start(_i, "ssd1680", "");
    ASSERT_TALK("reset 12 wait 2F<1", "01");
    bus_write(rig.bus, 0x24, written, sizeof written);
    bus_read(rig.bus, 0x27, read, sizeof read);
    ASSERT_TALK("2F<1", "01");
    ck_assert_mem_eq(read + 1, written, sizeof written);
    finish(_i);
}
END_TEST

START_TEST(ultrachip_is_read_with_a_select_pulse_for_each_byte)
{
    start(_i, "uc8175", ",factory,temp=-7");
    ASSERT_TALK("reset 70<3 71<1 04 wait 71<1 40 wait <1", "01010E 03 85 F9");
    ASSERT_TALK("reset A0:00 A2<8", "00A50101050F1E7F");
    finish(_i);
}
END_TEST

START_TEST(busy_high_is_measured)
{
    start(_i, "ssd1680", ",factory");
    ASSERT_TALK("reset 18:80 22:F7 20 wait", "");
    ck_assert(rig.waited.seen);
    ck_assert_double_eq_tol(rig.waited.ms, 102 * 20 + 1, 20);
    ASSERT_TALK("wait", "");
    ck_assert(!rig.waited.seen);
    ck_assert_double_eq(rig.waited.ms, 0);
    finish(_i);
}
END_TEST

START_TEST(busy_low_is_measured)
{
    start(_i, "uc8151c", ",factory");
    ASSERT_TALK("reset 00:1F 04 wait 12 wait", "");
    ck_assert_double_eq_tol(rig.waited.ms, 102 * 20, 20);
    finish(_i);
}
END_TEST

START_TEST(a_burn_reaches_the_file_and_reads_back)
{
    start(_i, "ssd1680", "");
    ASSERT_TALK(solomon_burn, "");
    ASSERT_TALK("36 wait vpp-off reset 2E<10", "0102030405060708090A");
    finish(_i);
    ck_assert_uint_eq(rig_part()->burns, 1);
}
END_TEST

START_TEST(a_timeout_switches_vpp_off_and_the_bus_goes_on)
{
    rig.config.trace_path = scratch_path("trace");
    start(_i, "ssd1680", ",stuck-busy=burn");
    ASSERT_TALK(solomon_burn, "");
    ASSERT_REFUSED("36 wait", "BUSY was still high after 60000 ms of waiting for the test");
    ck_assert(rig.waited.timed_out);
    ck_assert(!bus_is_lost(rig.bus));
    ASSERT_CONTAINS(rig_file_text("trace"), "@vpp on\n36:\n@busy\n# BUSY did not end\n@vpp off\n");
    ASSERT_TALK("reset 2E<10", "01020304050000000000");
    finish(_i);
}
END_TEST

START_TEST(closing_switches_vpp_off)
{
    rig.config.trace_path = scratch_path("trace");
    start(_i, "ssd1680", "");
    ASSERT_TALK("reset 12 wait 22:80 2F<1 vpp-on", "01");
    finish(_i);
    ck_assert_str_eq(rig_file_text("trace"),
                     "@reset\n12:\n@busy\n22: 80\n2F< 01\n@vpp on\n@vpp off\n");
}
END_TEST

START_TEST(a_signal_keeps_the_burn_command_from_being_sent)
{
    static volatile sig_atomic_t cancel;
    rig.config.cancel = &cancel;
    start(_i, "ssd1680", "");
    ASSERT_TALK(solomon_burn, "");
    cancel = 1;
    ASSERT_REFUSED("36 wait", "interrupted");
    ASSERT_REFUSED("vpp-on", "interrupted");
    ASSERT_TALK("vpp-off", "");
    bus_hold_cancel(rig.bus, true);
    ASSERT_TALK("reset 2E<2", "0000");
    finish(_i);
    ck_assert_uint_eq(rig_part()->burns, 0);
}
END_TEST

START_TEST(an_empty_socket_reads_as_ones)
{
    bool high = false;
    start(_i, "ssd1680", ",no-panel");
    bus_sample_busy(rig.bus, &high);
    ASSERT_TALK("reset 2F<1 71<2", "FF FFFF");
    ck_assert(high);
    finish(_i);
}
END_TEST

void add_tests(TCase *tests)
{
    const TTest *const all[] = {
        solomon_ram_reads_back_in_full,
        ultrachip_is_read_with_a_select_pulse_for_each_byte,
        busy_high_is_measured,
        busy_low_is_measured,
        a_burn_reaches_the_file_and_reads_back,
        a_timeout_switches_vpp_off_and_the_bus_goes_on,
        closing_switches_vpp_off,
        a_signal_keeps_the_burn_command_from_being_sent,
        an_empty_socket_reads_as_ones,
    };
    for (size_t i = 0; i < COUNT_OF(all); i++)
        tcase_add_loop_test(tests, all[i], 0, COUNT_OF(setups));
}
