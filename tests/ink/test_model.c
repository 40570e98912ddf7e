#include <math.h>

#include "analysis/ink/model_file.h"
#include "analysis/ink/samples.h"
#include "lutlib/base/xml.h"
#include "tests/support/support.h"

static double run(const struct ink_model *model, double temperature_c, double from,
                  const struct pulse *pulses, size_t count)
{
    const struct sample sample = {
        .temperature_c = temperature_c, .from = from, .pulses = pulses, .pulse_count = count};
    return sample_predict(model, &sample);
}

static const struct {
    double temperature_c;
    double from;
    struct pulse pulses[2];
    double lightness;
} check_values[] = {
    {25, -INFINITY, {{-15, 100}}, 62.866},
    {5, -INFINITY, {{-15, 250}}, 58.412},
    {25, -INFINITY, {{15, 100}, {-15, 150}}, 66.103},
    {25, INFINITY, {{15, 100}, {-15, 150}}, 66.607},
};

START_TEST(the_format_1_example_gives_the_check_values)
{
    struct diags diags = {0};
    struct ink_model model;
    ck_assert_int_eq(ink_load("tests/fixtures/ink.xml", &model, &diags), STATUS_OK);
    ck_assert_double_eq_tol(run(&model, check_values[_i].temperature_c, check_values[_i].from,
                                check_values[_i].pulses, 2),
                            check_values[_i].lightness, 0.001);
}

/* The differential equations, in steps of 10 microseconds. */
static double integrate(const struct ink *ink, double position, const struct pulse *pulses,
                        size_t count)
{
    const double step_s = 1e-5;
    double lagged_v = 0;
    for (size_t i = 0; i <= count; i++) {
        const struct pulse pulse = i < count ? pulses[i] : (struct pulse){0, 15000 * ink->lag_s};
        for (long step = lround(pulse.ms / 1000 / step_s); step > 0; step--) {
            lagged_v += (pulse.volts - lagged_v) * step_s / ink->lag_s;
            position -= ink->speed * lagged_v * step_s * (lagged_v > 0 ? position : 1 - position);
        }
    }
    return position;
}

START_TEST(the_closed_form_solves_the_equations)
{
    uint64_t seed = (uint64_t)_i;
    const struct ink ink = {0.5 + random_below(&seed, 100) / 100.0,
                            (2 + random_below(&seed, 30)) / 1000.0};
    struct pulse pulses[6];
    struct ink_response response = INK_UNDRIVEN;
    for (size_t i = 0; i < COUNT_OF(pulses); i++) {
        pulses[i] = (struct pulse){15.0 * random_below(&seed, 3) - 15, random_below(&seed, 60)};
        ink_drive(&ink, &response, pulses[i].volts, pulses[i].ms);
    }
    ink_settle(&ink, &response);
    for (int halves = 0; halves <= 2; halves++)
        ck_assert_double_eq_tol(ink_position_after(&response, halves / 2.0),
                                integrate(&ink, halves / 2.0, pulses, COUNT_OF(pulses)), 5e-4);
}

START_TEST(without_lag_only_the_impulse_counts)
{
    const struct ink ink = {2, 0};
    struct ink_response response = INK_UNDRIVEN;
    ink_drive(&ink, &response, 10, 50);
    ink_drive(&ink, &response, -10, 50);
    ink_settle(&ink, &response);
    ck_assert_double_eq_tol(response.kept, exp(-2), 1e-12);
    ck_assert_double_eq_tol(response.gained, 1 - exp(-1), 1e-12);
}

START_TEST(a_measured_start_is_inverted_and_clamped)
{
    const struct ink_model model = ink_example();
    for (int lightness = 10; lightness < 80; lightness++)
        ck_assert_double_eq_tol(run(&model, 25, lightness, NULL, 0), fmin(fmax(lightness, 19), 67),
                                1e-9);
}

START_TEST(a_written_model_is_valid_and_reads_back)
{
    const struct ink_model model = ink_example();
    struct ink_model again;
    struct buffer text = {0};
    struct arena arena = {0};
    struct diags diags = {0};
    struct xml_file file = {.path = "m.xml", .diags = &diags, .arena = &arena};
    ink_write(&model, "a remark", &text);
    ck_assert(xml_open(&file, text.data, text.size) && xml_validate(&file, "ink.xsd"));
    ck_assert(ink_parse("m.xml", text.data, text.size, &again, &diags));
    ck_assert_mem_eq(&again, &model, sizeof model);
    xml_close(&file);
    arena_free(&arena);
    buffer_free(&text);
}

#define REST " k25='1' ea='30' c='0' s='2' g='1'"
static const char *const bad_files[][2] = {
    {"<ink format='2'/>", "format"},
    {"<waveform format='1'/>", "<ink>"},
    {"<ink format='1' black='19' white='67'" REST "/>", "tau"},
    {"<ink format='1' black='19' white='67' tau='-1'" REST "/>", "tau=\"-1\" is out of range"},
    {"<ink format='1' black='67' white='19' tau='1'" REST "/>", "are not swapped"},
    {"<ink format='1' black='19' white='67' tau='1' coldest='5'" REST "/>",
     "both, in order, or neither"},
    {"<ink format='1' black='19' white='67' tau='1' volt='5'" REST "/>", "volts"},
};

START_TEST(a_bad_model_is_refused)
{
    struct diags diags = {0};
    struct ink_model model;
    ck_assert(!ink_parse("m.xml", bad_files[_i][0], strlen(bad_files[_i][0]), &model, &diags));
    ASSERT_CONTAINS(diags_text(&diags), bad_files[_i][1]);
    diags_free(&diags);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_format_1_example_gives_the_check_values, 0,
                        COUNT_OF(check_values));
    tcase_add_loop_test(tests, the_closed_form_solves_the_equations, 0, 10);
    tcase_add_test(tests, without_lag_only_the_impulse_counts);
    tcase_add_test(tests, a_measured_start_is_inverted_and_clamped);
    tcase_add_test(tests, a_written_model_is_valid_and_reads_back);
    tcase_add_loop_test(tests, a_bad_model_is_refused, 0, COUNT_OF(bad_files));
}
