#include <math.h>

#include "lutlib/waveform/profile.h"
#include "tests/support/support.h"

START_TEST(a_shipped_profile_has_its_datasheet_figures)
{
    struct arena arena = {0};
    struct diags diags = {0};
    const struct profile *red = profile_load(&arena, "qyeg0097rws800f1", NOWHERE, &diags);
    ck_assert_str_eq(red->controller->name, "ssd1680");
    ck_assert(red->has_red && red->ram_x_offset_bytes == 1 && red->resolution.gates == 184);
    ck_assert(red->source_v.max == 15.5 && red->vcom_v.min == -3 &&
              red->redness[COLOUR_RED].min == 36);
    ck_assert(red->update_time_count == 3 && red->update_times[0].max_s == 60);
    ck_assert(isnan(profile_load(&arena, "GDEW029T5", NOWHERE, &diags)->operating_c.min));
    arena_free(&arena);
}
END_TEST

#define PANEL(attributes, body)                                                                    \
    "<panel format='1' name='p' controller='ssd1680' " attributes ">\n" body "</panel>"
#define SIZED(body) PANEL("sources='8' gates='8'", body)

static const char *const mistakes[][2] = {
    {SIZED("<operating min='50' max='0'/>"), "p.xml:2: error: 'max' of <operating> is below 'min'"},
    {SIZED("<source max='-15'/>"), "must be positive"},
    {SIZED("<gate max='20'/><gate max='21'/>"), "a second time"},
    {SIZED("<operating maks='1'/>"), "'max'"},
    {SIZED("<update-time max='3'/>"), "needs a value for 'temp'"},
    {PANEL("sources='200' gates='200'", ""), "from 1 to 176"},
    {"<panel format='2'/>", "use a newer lutc"},
    {"<waveform format='1'/>", "must start with <panel>"},
};

START_TEST(mistakes_are_named)
{
    struct arena arena = {0};
    struct diags diags = {0};
    ck_assert_ptr_null(
        profile_parse(&arena, "p.xml", mistakes[_i][0], strlen(mistakes[_i][0]), &diags));
    ASSERT_CONTAINS(diags_text(&diags), mistakes[_i][1]);
    diags_free(&diags);
    arena_free(&arena);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_shipped_profile_has_its_datasheet_figures);
    tcase_add_loop_test(tests, mistakes_are_named, 0, COUNT_OF(mistakes));
}
