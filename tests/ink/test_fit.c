#include <gsl/gsl_errno.h>
#include <math.h>

#include "analysis/ink/fit/fit.h"
#include "tests/support/support.h"

#define NOISE 0.2

static const double nothing_given[INK_PARAM_COUNT] = {NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};

static double between(uint64_t *seed, double low, double high)
{
    return low + (high - low) * random_below(seed, 1000001) / 1e6;
}

static struct ink_model random_ink(uint64_t *seed)
{
    static const double ranges[INK_PARAM_COUNT][2] = {
        {8, 24}, {60, 80}, {0.15, 1.2}, {15, 45}, {-0.6, 0.2}, {1.2, 2.8}, {0.5, 1.4}, {2, 25}};
    struct ink_model model = {0};
    for (size_t i = 0; i < INK_PARAM_COUNT; i++)
        model.params[i] = between(seed, ranges[i][0], ranges[i][1]);
    return model;
}

/* 28 pairs of pulses at each temperature, from `shortest_ms` up, with noise of that deviation. */
static struct samples measure(const struct ink_model *model, const double *temperatures_c,
                              size_t count, double shortest_ms, double noise, uint64_t *seed)
{
    struct samples samples = {.file = "d.csv"};
    for (size_t i = 0; i < 28 * count; i++) {
        struct pulse *pulses = arena_new(&samples.arena, 2, sizeof *pulses);
        pulses[0] = (struct pulse){i & 1 ? 15 : -15, shortest_ms * (1 << i / 4 % 7)};
        pulses[1] = (struct pulse){-pulses[0].volts, pulses[0].ms};
        struct sample *sample = ARENA_PUSH(&samples.arena, samples.items, samples.count);
        *sample = (struct sample){(int)i + 2, temperatures_c[i / 28], i & 2 ? INFINITY : -INFINITY,
                                  pulses, 2};
        sample->lightness = sample_predict(model, sample) + noise * sqrt(3) * between(seed, -1, 1);
    }
    return samples;
}

static struct fit fit_and_free(struct samples *samples, const char *expected_text)
{
    struct diags diags = {0};
    struct fit fit;
    ck_assert_int_eq(fit_model(samples, nothing_given, &fit, &diags), STATUS_OK);
    if (expected_text)
        ASSERT_CONTAINS(diags_text(&diags), expected_text);
    else
        ck_assert_str_eq(diags_text(&diags), "");
    samples_free(samples);
    diags_free(&diags);
    return fit;
}

static const double three_temperatures_c[] = {0, 25, 40};

START_TEST(exact_data_give_back_every_parameter)
{
    uint64_t seed = (uint64_t)_i;
    const struct ink_model truth = random_ink(&seed);
    struct samples samples = measure(&truth, three_temperatures_c, 3, 20, 0, &seed);
    const struct fit fit = fit_and_free(&samples, NULL);
    for (size_t i = 0; i < INK_PARAM_COUNT; i++)
        ck_assert_double_eq_tol(fit.model.params[i], truth.params[i], 1e-3);
    ck_assert_double_lt(fit.held_out_rms, 1e-3);
}

START_TEST(standard_errors_are_the_size_of_the_real_errors)
{
    const int inks = 12;
    double squares = 0;
    for (uint64_t seed = 100, ink = 0; ink < inks; ink++) {
        const struct ink_model truth = random_ink(&seed);
        struct samples samples = measure(&truth, three_temperatures_c, 3, 20, NOISE, &seed);
        const struct fit fit = fit_and_free(&samples, NULL);
        for (size_t i = 0; i < INK_PARAM_COUNT; i++)
            squares += pow((fit.model.params[i] - truth.params[i]) / fit.params[i].uncertainty, 2);
        ck_assert_double_gt(fit.held_out_rms, fit.score.rms);
        ck_assert_double_eq_tol(fit.held_out_rms, NOISE, NOISE / 3);
    }
    ck_assert_double_eq_tol(sqrt(squares / (inks * INK_PARAM_COUNT)), 1, 0.3);
}

START_TEST(the_temperature_law_needs_temperatures)
{
    static const double cases_c[][3] = {{25, 25.4, 24.8}, {5, 5, 35}};
    uint64_t seed = 1;
    const struct ink_model truth = ink_example();
    struct samples samples = measure(&truth, cases_c[_i], 3, 20, NOISE, &seed);
    const struct fit fit = fit_and_free(&samples, NULL);
    ck_assert_int_eq(fit.params[INK_C].hold, HOLD_TEMPERATURES);
    ck_assert_int_eq(fit.params[INK_EA].hold, _i == 0 ? HOLD_TEMPERATURES : HOLD_NONE);
    ck_assert(isnan(fit.params[INK_C].uncertainty));
    ck_assert_double_lt(fit.held_out_rms, 1.5 * NOISE);
}

START_TEST(saturated_readings_determine_only_black_and_white)
{
    uint64_t seed = 1;
    const struct ink_model truth = ink_example();
    struct samples samples = measure(&truth, three_temperatures_c, 3, 20000, NOISE, &seed);
    const struct fit fit = fit_and_free(&samples, "the model's speed is a guess");
    for (enum ink_param param = 0; param < INK_PARAM_COUNT; param++)
        ck_assert_int_eq(fit.params[param].hold,
                         param <= INK_WHITE ? HOLD_NONE : HOLD_UNDETERMINED);
}

START_TEST(repeats_are_held_out_together)
{
    uint64_t seed = 1;
    const struct ink_model truth = ink_example();
    struct samples once = measure(&truth, (double[]){25}, 1, 20, NOISE, &seed);
    struct samples twice = {.file = "d.csv"};
    for (size_t i = 0; i < 2 * once.count; i++)
        *ARENA_PUSH(&twice.arena, twice.items, twice.count) = once.items[i % once.count];
    const struct fit doubled = fit_and_free(&twice, NULL);
    ck_assert_uint_eq(doubled.folds, once.count);
    ck_assert_double_eq_tol(doubled.held_out_rms, fit_and_free(&once, NULL).held_out_rms, 1e-4);
}

START_TEST(a_mistyped_reading_is_named)
{
    uint64_t seed = 1;
    const struct ink_model truth = ink_example();
    struct samples samples = measure(&truth, three_temperatures_c, 3, 20, NOISE, &seed);
    samples.items[48].lightness -= 20;
    ck_assert_int_eq(fit_and_free(&samples, "d.csv:50: warning: L is").score.worst_line, 50);
}

static void fail_on_error(const char *reason, const char *file, int line, int code)
{
    ck_abort_msg("%s:%d: GSL error %d: %s", file, line, code, reason);
}

START_TEST(senseless_data_never_reach_the_error_handler)
{
    uint64_t seed = (uint64_t)_i;
    const struct ink_model truth = ink_example();
    struct samples samples = measure(&truth, three_temperatures_c, 1, _i == 0 ? 0 : 20, 0, &seed);
    for (size_t i = 0; i < samples.count; i++)
        samples.items[i].lightness = _i < 2 ? 50 : between(&seed, 0, 100);
    struct diags diags = {0};
    struct fit fit;
    gsl_set_error_handler(fail_on_error);
    fit_model(&samples, nothing_given, &fit, &diags);
    ck_assert(gsl_set_error_handler(NULL) == fail_on_error);
    ck_assert_uint_gt(diags.errors + diags.warnings, 0);
    samples_free(&samples);
    diags_free(&diags);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, exact_data_give_back_every_parameter, 0, 8);
    tcase_add_test(tests, standard_errors_are_the_size_of_the_real_errors);
    tcase_add_loop_test(tests, the_temperature_law_needs_temperatures, 0, 2);
    tcase_add_test(tests, saturated_readings_determine_only_black_and_white);
    tcase_add_test(tests, repeats_are_held_out_together);
    tcase_add_test(tests, a_mistyped_reading_is_named);
    tcase_add_loop_test(tests, senseless_data_never_reach_the_error_handler, 0, 4);
}
