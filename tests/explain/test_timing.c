/* Seeking in a folded row must agree with walking through it phase by phase. */
#include <math.h>

#include "analysis/explain/timing.h"
#include "tests/support/support.h"

static void decode_random(uint64_t *seed, uint32_t most_times, struct timeline *timeline)
{
    const struct controller *controller = controller_find("ssd1680");
    struct lut lut;
    lut_reset(controller, controller->rate.default_code, &lut);
    for (unsigned g = 0; g < 5; g++) {
        struct lut_group *group = &lut.groups[ROW_B2B][g];
        for (unsigned i = 0; i < GROUP_PHASES; i++) {
            group->levels[i] = random_below(seed, 4);
            group->frames[i] = random_below(seed, 3) ? random_below(seed, 256) : 0;
            group->pair_times[i / 2] = 1 + random_below(seed, most_times);
        }
        group->times = 1 + random_below(seed, most_times);
        group->rate_code = 1 + random_below(seed, 7);
    }
    timeline_decode(controller, KIND_FULL, &lut, timeline);
}

START_TEST(a_moment_is_where_walking_gets_to)
{
    uint64_t seed = _i;
    struct timeline timeline;
    decode_random(&seed, 4, &timeline);
    const struct timeline_row *row = &timeline.rows[ROW_B2B];
    struct row_cursor cursor = {.row = row};
    double time = 0;
    double volt_time = 0;
    for (struct segment segment; row_cursor_next(&cursor, &segment);) {
        const double ms = segment.phase->frames * 1000 / segment.group->rate_hz;
        for (int part = 0; part < 2; part++) {
            const struct moment moment = row_moment(CLOCK_MS, row, time + part * ms / 2);
            const double expected = volt_time + segment.phase->volts * part * ms / 2;
            ck_assert(moment.phase == segment.phase && fabs(moment.until - time - ms) < 1e-4 &&
                      fabs(moment.volt_time - expected) < 1e-3);
        }
        time += ms;
        volt_time += segment.phase->volts * ms;
    }
    ck_assert_ptr_null(row_moment(CLOCK_MS, row, time).phase);
}
END_TEST

START_TEST(the_end_of_a_huge_row_has_its_impulse)
{
    uint64_t seed = _i;
    struct timeline timeline;
    decode_random(&seed, 256, &timeline);
    const struct timeline_row *row = &timeline.rows[ROW_B2B];
    const struct moment end = row_moment(CLOCK_MS, row, row->ms);
    ck_assert_ptr_null(end.phase);
    ck_assert_double_eq_tol(end.volt_time / 1000, row->impulse_vs, 1e-3);
    ck_assert_ptr_nonnull(row_moment(CLOCK_MS, row, row->ms - 1).phase);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_moment_is_where_walking_gets_to, 0, 10);
    tcase_add_loop_test(tests, the_end_of_a_huge_row_has_its_impulse, 0, 10);
}
