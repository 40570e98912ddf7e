/* Device strings, the files of the logs, and trays. */
#include <unistd.h>

#include "lutlib/base/file.h"
#include "lutlib/base/file_guard.h"
#include "tests/bus/rig.h"

static const char *const mistakes[][2] = {
    {"", "no device ''; give one of ftdi[:SERIAL], gpio[:CHIP], sim:FILE"},
    {"spidev:0", "no device 'spidev'"},
    {"sim", "name one, such as sim:panel.sim"},
    {"sim:-", "name one, such as sim:panel.sim"},
    {"sim:.", "a folder is a tray"},
    {"sim:p.sim,factroy", "did you mean 'factory'?"},
    {"sim:a,b.sim", "write a comma in a name twice"},
    {"sim:p.sim,factory=no", "factory takes no value"},
    {"sim:p.sim,temp", "write temp=C"},
    {"sim:p.sim,noisy=", "noisy needs a value"},
    {"sim:p.sim,temp=1,TEMP=2", "temp is given twice"},
    {"sim:p.sim,temp=warm", "give a number from -60 to 120 C"},
    {"sim:p.sim,vcom=1.2", "from -3 to -0.2 V"},
    {"sim:p.sim,power-loss=1.5", "give a whole number"},
    {"sim:p.sim,stuck-bit=0x2000", "from 0 to 5857"},
    {"sim:p.sim,stuck-busy=often", "one of always, refresh, burn"},
    {"sim:p.sim,chip=ssd9", "no virtual chip 'ssd9'"},
    {"sim:p.sim,every=2", "is for a tray"},
    {"sim:absent/p.sim", "cannot write the file"},
    {"ftdi,channel=C", "one of A, B"},
    {"ftdi,cs=2", "from 3 to 15"},
    {"ftdi,cs=none", "cs cannot be 'none'"},
    {"ftdi,cs=7", "cs and vpp are both on pin 7"},
    {"ftdi,vpp=4,dc=7", "pin 4 cannot switch VPP"},
    {"ftdi,dc=none", "4-wire SPI needs a pin for D/C#"},
    {"ftdi,write-khz=20000", "from 50 to 10000"},
    {"ftdi,read-khz=2501", "from 50 to 2500"},
    {"ftdi,usb=7", "give BUS/ADDRESS"},
    {"gpio,vpp=18", "vpp and power are both on pin 18"},
    {"gpio:./notes.txt", "is not a GPIO chip"},
};

static void enter_scratch_folder(void)
{
    rig.config.chip = "ssd1680";
    rig.busy_high = true;
    ck_assert_int_eq(chdir(scratch_path("")), 0);
}

START_TEST(a_bad_device_is_a_usage_error_that_says_why)
{
    enter_scratch_folder();
    ck_assert_int_eq(rig_try_open(mistakes[_i][0]), STATUS_USAGE);
    ck_assert_ptr_null(rig.bus);
    ASSERT_CONTAINS(diags_text(&rig.diags), mistakes[_i][1]);
    ck_assert_int_ne(access("p.sim", F_OK), 0);
}
END_TEST

START_TEST(case_spaces_and_commas_are_taken_as_meant)
{
    enter_scratch_folder();
    rig_open("SIM:lot 1,,a:b.sim, Temp = \u22125,,5 \u00B0C ,");
    ck_assert_str_eq(bus_identity(rig.bus), "sim:lot 1,a:b.sim");
    ASSERT_TALK("18:80 22:A1 20 wait 1B<2", "FA80");
    rig_close();
}
END_TEST

START_TEST(a_log_never_overwrites_the_panel_or_the_other_log)
{
    enter_scratch_folder();
    file_guard_start();
    rig.config.trace_path = "./panel.sim";
    ck_assert_int_eq(rig_try_open("sim:panel.sim"), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "would replace");
    ck_assert_ptr_nonnull(rig_part()->chip);
    rig.config.trace_path = rig.config.vcd_path = "log";
    ck_assert_int_eq(rig_try_open("sim:panel.sim"), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "would replace");
    file_guard_stop();
}
END_TEST

START_TEST(a_full_disk_under_the_log_is_told_at_the_end_and_stops_nothing)
{
    enter_scratch_folder();
    rig.config.trace_path = "/dev/full";
    rig_open("sim:panel.sim");
    ASSERT_TALK("reset 2F<1", "01");
    ck_assert_int_eq(bus_close(rig.bus, &rig.diags), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "the log, so it is incomplete");
}
END_TEST

START_TEST(stations_that_share_a_tray_never_get_the_same_panel)
{
    enter_scratch_folder();
    rig.config.allow_tray = true;
    rig_open("sim:lot/tray");
    struct bus *first = rig.bus;
    rig_open("sim:lot/tray/");
    ck_assert(bus_is_tray(rig.bus));
    ASSERT_TALK("reset 2F<1", "FF");
    for (int i = 0; i < 2; i++) {
        ck_assert_int_eq(bus_next_panel(first, &rig.diags), STATUS_OK);
        ck_assert_int_eq(bus_next_panel(rig.bus, &rig.diags), STATUS_OK);
    }
    ck_assert_str_eq(bus_identity(first), "sim:lot/tray/000003.sim");
    ck_assert_str_eq(bus_identity(rig.bus), "sim:lot/tray/000004.sim");
    bus_close(first, &rig.diags);
    rig_close();

    unlink("lot/tray/000001.sim");
    rig_open("sim:lot/tray,mute,every=2");
    bus_next_panel(rig.bus, &rig.diags);
    ck_assert_str_eq(bus_identity(rig.bus), "sim:lot/tray/000005.sim");
    ASSERT_TALK("reset 2F<1", "01");
    bus_next_panel(rig.bus, &rig.diags);
    ASSERT_TALK("reset 2F<1", "FF");
    rig_close();
}
END_TEST

START_TEST(a_file_stays_one_panel_where_a_tray_is_allowed)
{
    enter_scratch_folder();
    rig.config.allow_tray = true;
    rig_open("sim:one.sim");
    ck_assert(!bus_is_tray(rig.bus));
    ck_assert_int_eq(bus_next_panel(rig.bus, &rig.diags), STATUS_OK);
    ck_assert_str_eq(bus_identity(rig.bus), "sim:one.sim");
    rig_close();
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_bad_device_is_a_usage_error_that_says_why, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, case_spaces_and_commas_are_taken_as_meant);
    tcase_add_test(tests, a_log_never_overwrites_the_panel_or_the_other_log);
    tcase_add_test(tests, a_full_disk_under_the_log_is_told_at_the_end_and_stops_nothing);
    tcase_add_test(tests, stations_that_share_a_tray_never_get_the_same_panel);
    tcase_add_test(tests, a_file_stays_one_panel_where_a_tray_is_allowed);
}
