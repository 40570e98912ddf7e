/* The FTDI bus over the real libftdi1: choosing an adapter, and trouble on USB. */
#include <stdlib.h>

#include "lutlib/base/file.h"
#include "programmer/bus/ftdi/mpsse.h"
#include "tests/bus/rig.h"

#define OPENING_TRANSFERS 11

static const struct choice {
    const char *adapters;
    const char *wired;
    const char *device;
    enum status status;
    const char *said; /* the identity, or the error */
} choices[] = {
    {"ft232h:A1", "0A", "FTDI", STATUS_OK, "ftdi:A1 (FT232H, channel A)"},
    {"ft232h:", "0A", "ftdi", STATUS_OK, "ftdi,usb=1/4 (FT232H, channel A)"},
    {"ft232h: ft2232h:B2", "1B", "ftdi:B2,channel=b", STATUS_OK, "ftdi:B2 (FT2232H, channel B)"},
    {"ft232h:A1:denied ft4232h:C3", "1A", "ftdi:C3", STATUS_OK, "ftdi:C3 (FT4232H, channel A)"},
    {"ft232h:X ft232h:X", "1A", "ftdi,usb=001/005", STATUS_OK, "ftdi,usb=1/5 (FT232H"},
    {"ft2232d:OLD ft232h:A1", "1A", "ftdi", STATUS_OK, "ftdi:A1 (FT232H"},
    {"", "0A", "ftdi", STATUS_DEVICE, "no FTDI adapter is attached"},
    {"ft2232d:OLD", "0A", "ftdi", STATUS_DEVICE, "older kind"},
    {"ft232h:A1 ft232h:", "0A", "ftdi", STATUS_DEVICE, "--device ftdi:A1 or ftdi,usb=1/5"},
    {"ft232h:A1", "0A", "ftdi:A2", STATUS_DEVICE, "not attached; choose --device ftdi:A1"},
    {"ft232h:A1:denied", "0A", "ftdi", STATUS_DEVICE, "udev rule 60-lutc.rules"},
    {"ft232h:A1:denied", "0A", "ftdi:A1", STATUS_DEVICE, "udev rule 60-lutc.rules"},
    {"ft232h:A1:claimed", "0A", "ftdi", STATUS_DEVICE, "is in use"},
    {"ft232h:A1", "0A", "ftdi,channel=B", STATUS_USAGE, "only channel A"},
    {"ft4232h:C3", "0A", "ftdi,vpp=8", STATUS_USAGE, "FT4232H has no pin 8"},
};

START_TEST(the_adapter_is_chosen_or_the_choice_explained)
{
    const struct choice *choice = &choices[_i];
    rig_plug_in("ssd1680", "");
    setenv("FAKE_ADAPTERS", choice->adapters, 1);
    setenv("FAKE_WIRED", choice->wired, 1);
    ck_assert_int_eq(rig_try_open(choice->device), choice->status);
    ASSERT_CONTAINS(rig.bus ? bus_identity(rig.bus) : diags_text(&rig.diags), choice->said);
    if (rig.bus)
        ASSERT_TALK("reset 2F<1", "01");
    rig_close();
    ck_assert_double_eq(rig_reported("open_handles"), 0);
}
END_TEST

START_TEST(adapters_are_listed_without_a_pin_being_driven)
{
    rig_plug_in("ssd1680", "");
    rig.config.device = "ftdi";
    setenv("FAKE_ADAPTERS", "ft232h:A1 ft2232h: ft4232h:C3:denied ft2232d:OLD", 1);
    struct adapter_list list = {0};
    adapters_find(&list, &rig.diags);
    ck_assert_uint_eq(list.count, 4);
    ck_assert_str_eq(list.items[0].device, "ftdi:A1");
    ck_assert_str_eq(list.items[1].device, "ftdi,usb=1/5");
    ck_assert_str_eq(list.items[1].description, "FT2232H at USB 1/5, channels A and B");
    ASSERT_CONTAINS(list.items[2].description, "no permission");
    ck_assert_str_eq(list.items[3].device, "gpio:gpiochip4");
    ASSERT_CONTAINS(diags_text(&rig.diags), "60-lutc.rules");
    ck_assert_double_eq(rig_reported("transfers"), 0);
    arena_free(&list.arena);
}
END_TEST

START_TEST(the_udev_rule_that_is_named_covers_every_chip)
{
    struct buffer rule = {0};
    ck_assert(file_read("packaging/udev/60-lutc.rules", MEBIBYTE, &rule, &rig.diags) == STATUS_OK);
    ASSERT_CONTAINS(rule.data, "ATTR{idProduct}==\"6014\"");
    ASSERT_CONTAINS(rule.data, "ATTR{idProduct}==\"6010\"");
    ASSERT_CONTAINS(rule.data, "ATTR{idProduct}==\"6011\"");
    buffer_free(&rule);
}
END_TEST

START_TEST(opening_switches_off_what_a_dead_program_left_on)
{
    rig_plug_in("ssd1680", "");
    setenv("FAKE_VPP_LEFT_ON", "1", 1);
    rig_open("ftdi");
    rig_close();
    rig_assert_clean_wire();
    ck_assert_double_eq(rig_reported("vpp_switched_on"), 1);
    ck_assert_double_lt(rig_reported("vpp_ms"), 1);
    ck_assert_double_eq(rig_reported("transfers"), OPENING_TRANSFERS);
}
END_TEST

START_TEST(a_shorted_vpp_pin_is_found_on_opening)
{
    rig_plug_in("ssd1680", "");
    setenv("FAKE_VPP_SHORT", "1", 1);
    ck_assert_int_eq(rig_try_open(_i ? "gpio,vpp=5" : "ftdi"), STATUS_DEVICE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "VPP may be on");
}
END_TEST

START_TEST(a_silent_adapter_is_given_up)
{
    rig_plug_in("ssd1680", "");
    rig_open("ftdi");
    setenv("FAKE_READS", "silent", 1);
    ASSERT_REFUSED("reset 2F<1", "stopped answering");
    ck_assert(bus_is_lost(rig.bus));
    unsetenv("FAKE_READS");
    ASSERT_TALK("reset 2F<1", "01");
    ck_assert(!bus_is_lost(rig.bus));
    rig_close();
}
END_TEST

/* Leaves the bus with VPP on, and `variable` naming the next transfer. */
static void break_with_vpp_on(const char *variable)
{
    rig_plug_in("ssd1680", "");
    rig_set_number(variable, OPENING_TRANSFERS + 3);
    rig_open("ftdi");
    ASSERT_TALK("vpp-on", "");
}

START_TEST(a_jammed_stream_does_not_keep_vpp_on)
{
    break_with_vpp_on("FAKE_JAM");
    ASSERT_REFUSED("vpp-off", "a USB write failed");
    ck_assert_uint_eq(rig.diags.errors, 1);
    ck_assert(bus_is_lost(rig.bus));
    rig_close();
    rig_assert_clean_wire();
}
END_TEST

START_TEST(an_unplugged_adapter_does_not_claim_that_vpp_is_off)
{
    break_with_vpp_on("FAKE_UNPLUG");
    ASSERT_REFUSED("vpp-off", "VPP may still be on");
    ck_assert(bus_is_lost(rig.bus));
    ck_assert_int_eq(bus_close(rig.bus, &rig.diags), STATUS_DEVICE);
}
END_TEST

static volatile sig_atomic_t cancel;

static void set_cancel(int number)
{
    cancel = number;
}

START_TEST(a_signal_does_not_cut_a_running_burn_short)
{
    rig.config.cancel = &cancel;
    signal(SIGINT, set_cancel);
    rig_set_number("FAKE_SIGNAL_NUMBER", SIGINT);
    rig_plug_in("ssd1680", "");
    rig_set_number("FAKE_SIGNAL", OPENING_TRANSFERS + 7);
    rig_open("ftdi");
    ASSERT_TALK("22:80 20 2ms 38:11111111111111111111 vpp-on", "");
    ck_assert(!cancel);
    ASSERT_TALK("36 wait vpp-off", "");
    ASSERT_REFUSED("reset", "interrupted");
    rig_close();
    rig_assert_clean_wire();
    ck_assert_uint_eq(rig_part()->otp[5851], 0x11);
}
END_TEST

START_TEST(a_long_read_takes_one_round_trip_for_each_two_packets)
{
    static uint8_t answer[10 * 1020 + 100];
    rig_plug_in("ssd1680", "");
    rig_open("ftdi");
    rig_close();
    const double opening = rig_reported("round_trips");
    rig_open("ftdi");
    bus_read(rig.bus, 0x27, answer, sizeof answer);
    ASSERT_TALK("11:03 4E:00", "");
    rig_close();
    ck_assert_double_eq(rig_reported("round_trips"), 2 * opening + 11);
}
END_TEST

START_TEST(without_a_vpp_pin_there_is_no_vpp)
{
    rig_plug_in("ssd1680", "");
    rig_open(_i ? "gpio" : "ftdi,vpp=none");
    ck_assert(!bus_has_vpp(rig.bus));
    ASSERT_REFUSED("vpp-on", "no pin of this device switches VPP");
    ASSERT_TALK("vpp-off reset 2F<1", "01");
    rig_close();
    ck_assert_double_eq(rig_reported("vpp_switched_on"), 0);
}
END_TEST

/* The fake's checks are worth something only if bad commands trip them. */
static const struct offence {
    const char *commands;
    size_t size;
    const char *violation;
} offences[] = {
#define RAW(text) text, sizeof(text) - 1
#define SELECT "\x80\xC0\xDB\x80\xC0\xDB\x80\xC0\xDB"
#define ASK_STATUS "\x86\x02\x00" SELECT "\x11\x00\x00\x2F"
    {RAW("\x86\x01\x00" SELECT "\x11\x00\x00\x55"), "SDA hold"},
    {RAW("\x86\x00\x00" SELECT "\x11\x00\x00\x00"), "SCL high"},
    {RAW("\x86\x01\x00\x80\xC0\xDB\x11\x00\x00\x00"), "CS# set-up"},
    {RAW(ASK_STATUS "\x80\xC8\xDB"), "CS# hold"},
    {RAW(SELECT "\x80\xC8\xDB" SELECT), "CS# high"},
    {RAW(ASK_STATUS "\x80\xD0\xDB"), "both sides drive SDA"},
    {RAW(ASK_STATUS "\x80\xC0\xD9\x80\xD0\xD9\x86\x0A\x00\x20\x00\x00"), "SCL period"},
    {RAW("\x86\x02\x00" SELECT "\x11\x00\x00\x30"), "command 30 needs the clock"},
};

START_TEST(the_fake_catches_a_host_that_breaks_the_rules)
{
    rig_plug_in("ssd1680", "");
    static struct mpsse engine;
    engine.usb = ftdi_new();
    ck_assert_int_eq(ftdi_usb_open(engine.usb, 0x0403, 0x6014), 0);
    mpsse_start(&engine, (struct mpsse_pins){0xC8, 0xDB}, false);
    buffer_append(&engine.commands, offences[_i].commands, offences[_i].size);
    mpsse_flush(&engine);
    ftdi_free(engine.usb);
    ASSERT_CONTAINS(rig_file_text("fake.json"), offences[_i].violation);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_adapter_is_chosen_or_the_choice_explained, 0, COUNT_OF(choices));
    tcase_add_test(tests, adapters_are_listed_without_a_pin_being_driven);
    tcase_add_test(tests, the_udev_rule_that_is_named_covers_every_chip);
    tcase_add_test(tests, opening_switches_off_what_a_dead_program_left_on);
    tcase_add_loop_test(tests, a_shorted_vpp_pin_is_found_on_opening, 0, 2);
    tcase_add_test(tests, a_silent_adapter_is_given_up);
    tcase_add_test(tests, a_jammed_stream_does_not_keep_vpp_on);
    tcase_add_test(tests, an_unplugged_adapter_does_not_claim_that_vpp_is_off);
    tcase_add_test(tests, a_signal_does_not_cut_a_running_burn_short);
    tcase_add_test(tests, a_long_read_takes_one_round_trip_for_each_two_packets);
    tcase_add_loop_test(tests, without_a_vpp_pin_there_is_no_vpp, 0, 2);
    tcase_add_loop_test(tests, the_fake_catches_a_host_that_breaks_the_rules, 0,
                        COUNT_OF(offences));
}
