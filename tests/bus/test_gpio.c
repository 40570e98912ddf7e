/* The GPIO bus over wrapped ioctls: finding the chip, and failing calls. */
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "tests/bus/rig.h"
#include "tests/fakes/gpio/kernel.h"

static void add_chip(const char *name, const char *label)
{
    ck_assert(file_replace(scratch_path(name), label, strlen(label), &rig.diags) == STATUS_OK);
}

START_TEST(the_header_is_found_by_its_label)
{
    rig_plug_in("ssd1680", "");
    add_chip("gpiochip0", "gpio-brcmstb@107d508500");
    rig_open("gpio");
    ck_assert_str_eq(bus_identity(rig.bus), "gpio:gpiochip4 (pinctrl-rp1)");
    rig_close();
}
END_TEST

START_TEST(another_board_names_its_chip)
{
    rig_plug_in("ssd1680", "");
    add_chip("gpiochip4", "some-other-board");
    ck_assert_int_eq(rig_try_open("gpio"), STATUS_DEVICE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "no Raspberry Pi header; name the GPIO chip");
    static struct buffer device;
    buffer_printf(&device, "gpio:%s", scratch_path("gpiochip4"));
    rig_open(device.data);
    ASSERT_TALK("reset 2F<1", "01");
    rig_close();
}
END_TEST

START_TEST(lines_that_cannot_be_had_are_explained)
{
    rig_plug_in("ssd1680", "");
    ck_assert_int_eq(rig_try_open("gpio,busy=58"), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "gpiochip4 has 58 lines, so busy cannot be line 58");
    setenv("FAKE_CLAIMED", "10", 1);
    ck_assert_int_eq(rig_try_open("gpio"), STATUS_DEVICE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "switch the SPI interface off");
}
END_TEST

START_TEST(vpp_never_flickers_while_lines_are_taken_or_sda_turns)
{
    rig_plug_in("uc8175", "");
    rig_open("gpio,vpp=5");
    ASSERT_TALK("reset 70<3 00:6F 71<1", "FFFF0E 03");
    rig_close();
    ck_assert_double_eq(rig_reported("vpp_switched_on"), 0);
}
END_TEST

/* Exits with 1 once the failure comes too late to matter. */
static void fail_call(long number)
{
    rig_set_number("FAKE_FAIL", number);
    rig_open("gpio,vpp=5");
    const bool failed = strstr(talk("vpp-on 2F<1 vpp-off"), "the GPIO lines failed");
    fake_gpio_report();
    ASSERT_CONTAINS(rig_file_text("fake.json"), "\"off\"");
    if (failed)
        ASSERT_TALK("reset 2F<1", "01");
    _exit(!failed);
}

START_TEST(whichever_call_fails_vpp_ends_off_and_the_bus_goes_on)
{
    rig_plug_in("ssd1680", "");
    long number = 2; /* the first is the check on opening */
    for (int status = 0; status == 0; number++) {
        const pid_t child = fork();
        if (child == 0)
            fail_call(number);
        waitpid(child, &status, 0);
    }
    ck_assert_int_gt(number, 40);
}
END_TEST

START_TEST(lines_that_stay_dead_do_not_claim_that_vpp_is_off)
{
    rig_plug_in("ssd1680", "");
    rig_set_number("FAKE_UNPLUG", 4);
    rig_open("gpio,vpp=5");
    ASSERT_TALK("vpp-on", "");
    ASSERT_REFUSED("vpp-off", "VPP may still be on");
    ck_assert_int_eq(bus_close(rig.bus, &rig.diags), STATUS_DEVICE);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_header_is_found_by_its_label);
    tcase_add_test(tests, another_board_names_its_chip);
    tcase_add_test(tests, lines_that_cannot_be_had_are_explained);
    tcase_add_test(tests, vpp_never_flickers_while_lines_are_taken_or_sda_turns);
    tcase_add_test(tests, whichever_call_fails_vpp_ends_off_and_the_bus_goes_on);
    tcase_add_test(tests, lines_that_stay_dead_do_not_claim_that_vpp_is_off);
}
