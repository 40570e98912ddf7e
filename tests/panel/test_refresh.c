/* What a refresh holds to, whichever front end asks for it. */
#include <math.h>

#include "lutlib/input.h"
#include "programmer/panel/refresh.h"
#include "tests/support/support.h"

static struct diags diags;
static struct waveform *waveform;
static struct panel panel;
static struct refresh refresh;

static void open_panel(const char *source, const char *chip, const char *options)
{
    const struct input_request input = {.reference = source, .check = CHECK_DEFAULTS};
    ck_assert_int_eq(input_read(&input, &waveform, &diags), STATUS_OK);
    const struct bus_config config = {
        .device = arena_printf(&waveform->arena, "sim:%s%s", scratch_path("p.sim"), options),
        .chip = chip};
    panel = (struct panel){.controller = controller_find(chip)};
    ck_assert_int_eq(bus_open(&config, &panel.bus, &diags), STATUS_OK);
    const struct resolution size = waveform->profile->resolution;
    refresh = (struct refresh){.waveform = waveform,
                               .mode = waveform->modes[0],
                               .from = frame_bars(size, KIND_FULL, BARS_HORIZONTAL),
                               .to = frame_bars(size, KIND_FULL, BARS_VERTICAL),
                               .given_c = NAN,
                               .check = CHECK_DEFAULTS};
}

static void close_panel(void)
{
    bus_close(panel.bus, &diags);
    frame_free(&refresh.from);
    frame_free(&refresh.to);
    waveform_free(waveform);
    diags_free(&diags);
}

/* Of a virtual panel's clock, which only the wire moves. */
static void expect_nothing_sent(const char *reason)
{
    const double before_ms = bus_clock_ms(panel.bus);
    uint8_t code = 0;
    ck_assert_int_eq(panel_refresh(&panel, &refresh, &diags), STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), reason);
    diags_free(&diags);
    ck_assert_int_eq(panel_sense_vcom(&panel, waveform, 25, refresh.to.size, &code, &diags),
                     STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), reason);
    ck_assert_double_eq(bus_clock_ms(panel.bus), before_ms);
}

START_TEST(a_waveform_for_another_chip_is_not_sent)
{
    open_panel("waveforms/tag-1in02.xml", "uc8151d", "");
    expect_nothing_sent("is for the uc8175, and the panel has the uc8151d");
    close_panel();
}
END_TEST

START_TEST(a_waveform_with_a_vague_chip_is_not_sent)
{
    open_panel("waveforms/tag-1in02.xml", "uc8175", "");
    waveform->controller_vague = true;
    expect_nothing_sent("is not enough for a device");
    close_panel();
}
END_TEST

/* No rule has been run on the waveform, whose 15 V is over this panel's limit. */
START_TEST(a_band_that_breaks_a_rule_is_not_sent)
{
    open_panel("waveforms/label-2in13.xml", "ssd1680", "");
    struct profile weaker = *waveform->profile;
    weaker.source_v.max = 10;
    waveform->profile = &weaker;
    ck_assert_int_eq(panel_refresh(&panel, &refresh, &diags), STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), "has errors, so it was not sent");
    ck_assert(!panel.has_refreshed);
    close_panel();
}
END_TEST

START_TEST(the_chip_is_tested_first)
{
    open_panel("waveforms/tag-1in02.xml", "uc8175", ",sister");
    ck_assert_int_eq(panel_refresh(&panel, &refresh, &diags), STATUS_NO);
    ASSERT_CONTAINS(diags_text(&diags), "the chip is not the uc8175");
    ck_assert(!panel.has_refreshed);
    close_panel();
}
END_TEST

START_TEST(a_given_temperature_does_not_hide_a_panel_outside_its_range)
{
    open_panel("waveforms/label-2in13.xml", "ssd1680", ",temp=60");
    refresh.given_c = 25;
    refresh.check.strict = _i;
    ck_assert_int_eq(panel_refresh(&panel, &refresh, &diags), _i ? STATUS_NO : STATUS_OK);
    ASSERT_CONTAINS(diags_text(&diags), "the panel is at 60 C");
    ck_assert(panel.has_refreshed == !_i);
    close_panel();
}
END_TEST

START_TEST(a_panel_that_must_rest_gets_one_update_and_then_a_warning)
{
    open_panel("waveforms/tag-1in02.xml", "uc8175", "");
    ck_assert_int_eq(panel_refresh(&panel, &refresh, &diags), STATUS_OK);
    ck_assert_uint_eq(diags.warnings, 0);
    ck_assert_double_lt(bus_clock_ms(panel.bus), 2 * refresh.band->timeline.ms);
    ck_assert_int_eq(panel_refresh(&panel, &refresh, &diags), STATUS_OK);
    ASSERT_CONTAINS(diags_text(&diags), "180 s between updates");
    close_panel();
}
END_TEST

START_TEST(the_names_of_the_chip_must_agree)
{
    static const struct {
        struct chip_names names;
        enum status status;
    } cases[] = {
        {{.controller = "uc8175", .panel = "GDEW0102I4F"}, STATUS_OK},
        {{.controller = "ssd1680", .panel = "GDEW0102I4F"}, STATUS_NO},
        {{.controller = "uc8151"}, STATUS_NO},
        {{.required = true}, STATUS_USAGE},
    };
    struct arena arena = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        ck_assert_int_eq(panel_choose_chip(&(struct panel){0}, cases[i].names, &arena, &diags),
                         cases[i].status);
    arena_free(&arena);
    diags_free(&diags);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_waveform_for_another_chip_is_not_sent);
    tcase_add_test(tests, a_waveform_with_a_vague_chip_is_not_sent);
    tcase_add_test(tests, a_band_that_breaks_a_rule_is_not_sent);
    tcase_add_test(tests, the_chip_is_tested_first);
    tcase_add_loop_test(tests, a_given_temperature_does_not_hide_a_panel_outside_its_range, 0, 2);
    tcase_add_test(tests, a_panel_that_must_rest_gets_one_update_and_then_a_warning);
    tcase_add_test(tests, the_names_of_the_chip_must_agree);
}
