/* Rows merged into one shared timing. */
#include "tests/pack/sequences.h"

/* What one row runs, without the rest at its end. */
static struct flat row_of(struct step_list list, size_t row)
{
    struct flat all = {0};
    struct flat one = {.merges = true};
    flat_add_steps(&all, list);
    for (size_t i = 0; i < all.count; i++)
        flat_add(&one, (struct step)PHASE(all.steps[i].levels[row], all.steps[i].count));
    one.count -= one.count > 0 && one.steps[one.count - 1].levels[0] == REST;
    return one;
}

START_TEST(merged_rows_run_frame_for_frame)
{
    uint64_t seed = 4;
    for (unsigned round = 0; round < 500; round++) {
        struct step_list rows[ROW_COUNT];
        struct step_list merged;
        int line = 0;
        for (size_t row = 0; row < ROW_COUNT; row++)
            rows[row] = random_steps(&seed, row, 3);
        ck_assert_int_eq(pack_merge_rows(&arena, rows, &merged, &line), PACK_OK);
        for (size_t row = 0; row < ROW_COUNT; row++) {
            struct flat wanted = row_of(rows[row], row);
            struct flat got = row_of(merged, row);
            ck_assert(flats_equal(&wanted, &got));
        }
        arena_free(&arena);
    }
}
END_TEST

START_TEST(rows_with_large_repeats_stay_folded)
{
    struct step_list rows[ROW_COUNT] = {
        LIST(REPEAT(120000, PHASE(UP, 2), PHASE(DOWN, 2))),
        LIST(REPEAT(200, {.count = 1200, .levels = {0, UP}}, {.count = 1200, .levels = {0, LOW}}))};
    struct step_list merged;
    int line = 0;
    ck_assert_int_eq(pack_merge_rows(&arena, rows, &merged, &line), PACK_OK);
    ck_assert_uint_eq(merged.count, 1);
    ck_assert_uint_eq(merged.steps[0].count, 200);
    ck_assert_uint_eq(merged.steps[0].children[1].count, 300);
}
END_TEST

START_TEST(rows_at_two_rates_conflict)
{
    struct step_list rows[ROW_COUNT] = {LIST(PHASE(UP, 5)),
                                        LIST(PHASE(0, 4), {.count = 1, .rate_code = 2, .line = 9})};
    struct step_list merged;
    int line = 0;
    ck_assert_int_eq(pack_merge_rows(&arena, rows, &merged, &line), PACK_RATE_CONFLICT);
    ck_assert_int_eq(line, 9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, free_arena);
    tcase_add_test(tests, merged_rows_run_frame_for_frame);
    tcase_add_test(tests, rows_with_large_repeats_stay_folded);
    tcase_add_test(tests, rows_at_two_rates_conflict);
}
