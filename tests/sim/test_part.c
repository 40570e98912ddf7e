/* The file of a virtual panel. */
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "lutlib/base/file.h"
#include "tests/bus/rig.h"

#define FIXTURE "tests/fixtures/format-1.sim"

static struct buffer text;

static void read_fixture(void)
{
    ck_assert_int_eq(file_read(FIXTURE, MEBIBYTE, &text, &rig.diags), STATUS_OK);
}

static void put_panel(const char *contents)
{
    ck_assert(!file_replace(scratch_path("panel.sim"), contents, strlen(contents), &rig.diags));
}

static enum status try_panel(const char *options)
{
    static struct buffer device;
    buffer_printf(&device, "sim:%s%s", scratch_path("panel.sim"), options);
    return rig_try_open(device.data);
}

START_TEST(format_1_opens_and_is_written_the_same)
{
    read_fixture();
    put_panel(text.data);
    const struct sim_part *part = rig_part();
    ck_assert_str_eq(part->chip->name, "uc8175");
    ck_assert_int_eq(part->sensed_vcom_mv, -1350);
    ck_assert_mem_eq(part->otp + 0x20, "FORMAT-1-FIXTURE", 16);
    static struct buffer written;
    sim_part_format(part, &written);
    ck_assert(strcmp(written.data, text.data) == 0);
}
END_TEST

static const char *const damages[][3] = {
    {"\"format\": 1", "\"format\": 2", "use a newer lutc"},
    {"\"format\": 1", "\"format\": 0", "\"format\" is missing or wrong"},
    {"uc8175", "uc8176", "\"memory\" is missing or wrong"},
    {"uc8175", "uc9999", "\"chip\" is missing or wrong"},
    {"FFFF", "FFFG", "\"memory\" is missing or wrong"},
    {"FFFF", "FF  ", "\"memory\" is missing or wrong"},
    {"-1350", "13500", "\"sensed_vcom_mv\" is missing or wrong"},
    {"\"burns\"", " burns ", "panel.sim:6: error: this virtual panel is damaged"},
    {"lutc", "some", "not a virtual panel"},
};

START_TEST(a_damaged_or_foreign_file_is_refused_and_left_alone)
{
    read_fixture();
    memcpy(strstr(text.data, damages[_i][0]), damages[_i][1], strlen(damages[_i][1]));
    put_panel(text.data);
    rig.config.chip = "uc8175";
    ck_assert_int_eq(try_panel(",factory"), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&rig.diags), damages[_i][2]);
    ck_assert(strcmp(rig_file_text("panel.sim"), text.data) == 0);
}
END_TEST

START_TEST(a_file_remembers_its_chip)
{
    put_panel("");
    rig_open_virtual("uc8175", "");
    rig_open_virtual("ssd1680", "");
    ASSERT_TALK("reset 70<3", "FFFF0E");
    rig_close();
    ck_assert_int_eq(try_panel(",chip=ssd1680"), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "already has the chip uc8175");
}
END_TEST

START_TEST(a_new_panel_needs_a_chip)
{
    ck_assert_int_eq(try_panel(""), STATUS_USAGE);
    ASSERT_CONTAINS(diags_text(&rig.diags), "give --panel or --controller");
}
END_TEST

START_TEST(the_factory_does_not_touch_a_burnt_panel)
{
    read_fixture();
    put_panel(text.data);
    rig_open_virtual("uc8175", ",factory");
    ck_assert(strcmp(rig_file_text("panel.sim"), text.data) == 0);
}
END_TEST

START_TEST(a_burn_that_cannot_be_saved_fails_and_leaves_the_old_file)
{
    rig_open_virtual("ssd1680", "");
    signal(SIGXFSZ, SIG_IGN);
    ck_assert_int_eq(setrlimit(RLIMIT_FSIZE, &(struct rlimit){8000, 8000}), 0);
    ASSERT_REFUSED("22:80 20 wait 38:01 vpp-on 36 wait", "the burn could not be saved to its file");
    ASSERT_TALK("reset 2E<1", "00");
    ck_assert(sim_part_is_blank(rig_part()));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, format_1_opens_and_is_written_the_same);
    tcase_add_loop_test(tests, a_damaged_or_foreign_file_is_refused_and_left_alone, 0,
                        COUNT_OF(damages));
    tcase_add_test(tests, a_file_remembers_its_chip);
    tcase_add_test(tests, a_new_panel_needs_a_chip);
    tcase_add_test(tests, the_factory_does_not_touch_a_burnt_panel);
    tcase_add_test(tests, a_burn_that_cannot_be_saved_fails_and_leaves_the_old_file);
}
