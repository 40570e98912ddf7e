/* The packer: exact frames, the fewest groups, and the source's own look on a tie. */
#include "lutlib/pack/pack.h"
#include "tests/pack/sequences.h"

static const struct group_limits solomon = {12, 255, 256, 256};
static const struct group_limits ultrachip = {7, 255, 1, 255};
static const struct group_limits short_phases = {8, 63, 255, 255};
static const struct group_limits no_repeats = {5, 15, 1, 1};

static void flat_add_group(struct flat *flat, const struct packed_group *group)
{
    for (unsigned half = 0; half < 2U * group->times; half++) {
        for (unsigned i = 0; i < 2U * group->pair_times[half % 2]; i++) {
            const struct packed_phase *phase = &group->phases[half % 2 * 2 + i % 2];
            struct step step = {.count = phase->frames, .rate_code = group->rate_code};
            memcpy(step.levels, phase->levels, ROW_COUNT);
            flat_add(flat, step);
        }
    }
}

static bool is_legal(const struct packed_group *group, const struct group_limits *limits)
{
    unsigned floating = 0;
    for (size_t i = 0; i < GROUP_PHASES; i++) {
        const struct packed_phase *phase = &group->phases[i];
        unsigned pair_times = group->pair_times[i / 2];
        floating += phase->levels[0] == OPEN;
        if (phase->frames > limits->max_frames || (phase->frames == 0 && phase->levels[0]) ||
            pair_times < 1 || pair_times > limits->max_pair_times)
            return false;
    }
    return floating < GROUP_PHASES && group->times >= 1 && group->times <= limits->max_times;
}

/* Packs, checks that the groups are legal and run the same frames, and gives their number. */
static size_t pack_exactly(struct step_list list, const struct group_limits *limits)
{
    struct packed packed;
    struct flat wanted = {.merges = true};
    struct flat got = {.merges = true};
    bool legal = pack_steps(list, limits, &packed) == PACK_OK;
    flat_add_steps(&wanted, list);
    for (size_t i = 0; i < packed.count; i++) {
        legal = legal && is_legal(&packed.groups[i], limits);
        flat_add_group(&got, &packed.groups[i]);
    }
    ck_assert(legal && flats_equal(&wanted, &got));
    return packed.count;
}

static const char *describe(const struct flat *flat)
{
    const char *text = "";
    for (size_t i = 0; i < flat->count && i < 100; i++)
        text = arena_printf(&arena, "%s %c%u", text,
                            (flat->steps[i].rate_code ? 'A' : 'a') + flat->steps[i].levels[0],
                            flat->steps[i].count);
    return text;
}

START_TEST(a_tie_keeps_what_was_written)
{
    struct packed packed;
    struct step_list list = LIST(PHASE(UP, 5), PHASE(UP, 6), REPEAT(2, PHASE(DOWN, 7)));
    ck_assert_int_eq(pack_steps(list, &solomon, &packed), PACK_OK);
    ck_assert_uint_eq(packed.count, 1);
    ck_assert_uint_eq(packed.groups[0].phases[1].frames, 6);
    ck_assert_uint_eq(packed.groups[0].phases[2].frames, 7);
    ck_assert_uint_eq(packed.groups[0].pair_times[1], 2);
}
END_TEST

START_TEST(a_merged_phase_is_named_after_its_start)
{
    struct step steps[] = {PHASE(UP, 5),  PHASE(UP, 6),   PHASE(DOWN, 1),
                           PHASE(LOW, 2), PHASE(REST, 0), PHASE(UP, 3)};
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        steps[i].line = (int)i + 1;
    steps[0].name = "erase";
    struct packed packed;
    pack_steps((struct step_list){steps, COUNT_OF(steps)}, &ultrachip, &packed);
    ck_assert_uint_eq(packed.count, 1);
    ck_assert_uint_eq(packed.groups[0].phases[0].frames, 11);
    ck_assert_str_eq(packed.groups[0].phases[0].name, "erase");
    ck_assert_int_eq(packed.groups[0].phases[1].line, 3);
    ck_assert_int_eq(packed.groups[0].phases[3].line, 6);
}
END_TEST

START_TEST(large_counts_are_factorised_or_split)
{
    ck_assert_uint_eq(pack_exactly(LIST(PHASE(UP, 1000 * 251)), &ultrachip), 1);
    ck_assert_uint_eq(pack_exactly(LIST(PHASE(UP, 1021)), &ultrachip), 2);
    ck_assert_uint_eq(pack_exactly(LIST(PHASE(UP, 1019 * 254 + 1018 * 253)), &ultrachip), 2);
    ck_assert_uint_eq(pack_exactly(LIST(PHASE(UP, 65521), PHASE(DOWN, 9)), &solomon), 1);
    ck_assert_uint_eq(pack_exactly(LIST(REPEAT(510, PHASE(UP, 1), PHASE(DOWN, 2))), &ultrachip), 1);
    ck_assert_uint_eq(pack_exactly(LIST(REPEAT(509, PHASE(UP, 1), PHASE(DOWN, 2))), &ultrachip), 2);
    ck_assert_uint_eq(pack_exactly(LIST(REPEAT(509 * 7, PHASE(UP, 1), PHASE(LOW, 2))), &solomon),
                      1);
    ck_assert_uint_eq(pack_exactly(LIST(PHASE(UP, 800000000)), &solomon), 12);
    struct flat long_phases = {0};
    for (uint32_t i = 0; i < 250; i++)
        flat_add(&long_phases, (struct step)PHASE(UP, 3000000 + i * i));
    ck_assert_uint_eq(pack_exactly((struct step_list){long_phases.steps, 250}, &solomon), 12);
}
END_TEST

START_TEST(no_group_floats_throughout)
{
    ck_assert_uint_eq(pack_exactly(LIST(PHASE(OPEN, 1019)), &ultrachip), 2);
    ck_assert_uint_eq(pack_exactly(LIST(PHASE(OPEN, 1020)), &ultrachip), 1);
}
END_TEST

START_TEST(the_largest_table_fits)
{
    struct step groups[12];
    for (unsigned i = 0; i < COUNT_OF(groups); i++) {
        struct step *inner = arena_new(&arena, 6, sizeof *inner);
        for (unsigned j = 0; j < GROUP_PHASES; j++)
            inner[j] = (struct step){.count = _i ? 255 : 1 + i, .levels = {j, i % 3}};
        for (unsigned j = 0; j < GROUP_PAIRS; j++)
            inner[4 + j] = (struct step){true, 256, .children = &inner[2 * j], .child_count = 2};
        groups[i] = (struct step){true, 256, .children = &inner[4], .child_count = 2};
    }
    struct packed packed;
    ck_assert_int_eq(pack_steps((struct step_list){groups, 12}, &solomon, &packed), PACK_OK);
    ck_assert_uint_eq(packed.count, 12);
    ck_assert_uint_eq(packed.groups[11].times, 256);
}
END_TEST

START_TEST(what_is_over_the_limits_is_refused)
{
    struct packed packed;
    const uint32_t most = UINT32_MAX;
    struct step_list nest = LIST(REPEAT(most, REPEAT(most, REPEAT(most, PHASE(UP, most)))));
    ck_assert_int_eq(pack_steps(nest, &solomon, &packed), PACK_TOO_LONG);
    ck_assert_int_eq(pack_steps(LIST(PHASE(UP, most), PHASE(UP, 2)), &solomon, &packed),
                     PACK_TOO_MANY_GROUPS);
    struct step_list five = LIST(REPEAT(_i ? 700000 : 90, PHASE(UP, 1), PHASE(DOWN, 2),
                                        PHASE(UP, 3), PHASE(LOW, 4), PHASE(REST, 5)));
    ck_assert_int_eq(pack_steps(five, &solomon, &packed), PACK_TOO_MANY_GROUPS);
    ck_assert_uint_eq(pack_steps(LIST(REPEAT(most, REPEAT(most, PHASE(UP, 0)))), &solomon, &packed),
                      PACK_OK);
    ck_assert_uint_eq(packed.count, 0);
}
END_TEST

static uint32_t random_count(uint64_t *seed, uint32_t most)
{
    uint32_t kind = random_below(seed, 8);
    return kind < 3    ? 1
           : kind == 3 ? most
                       : 1 + random_below(seed, kind < 7 && most > 4 ? 4 : most);
}

/* Few levels and few lengths, so that neighbours often happen to match. */
static struct packed_group random_group(uint64_t *seed, const struct group_limits *limits,
                                        uint32_t levels)
{
    struct packed_group group = {.times = random_count(seed, limits->max_times),
                                 .rate_code = random_below(seed, 16) == 0};
    for (size_t i = 0; i < GROUP_PHASES; i++) {
        group.phases[i].frames = random_below(seed, 6) ? random_count(seed, limits->max_frames) : 0;
        group.phases[i].levels[0] = random_below(seed, levels);
        group.pair_times[i / 2] = random_count(seed, limits->max_pair_times);
    }
    return group;
}

START_TEST(a_legal_table_written_flat_needs_no_more_groups)
{
    const struct {
        struct group_limits drawn;
        const struct group_limits *chip;
        unsigned rounds;
    } cases[] = {{ultrachip, &ultrachip, 300},        {{12, 255, 9, 9}, &solomon, 300},
                 {{6, 3, 20, 4}, &solomon, 300},      {{3, 255, 256, 256}, &solomon, 20},
                 {{8, 63, 9, 9}, &short_phases, 200}, {{3, 63, 255, 255}, &short_phases, 10},
                 {no_repeats, &no_repeats, 300}};
    uint64_t seed = 1;
    for (unsigned round = 0; round < cases[_i].rounds; round++) {
        struct flat flat = {0};
        size_t groups = 1 + random_below(&seed, cases[_i].drawn.groups);
        for (size_t i = 0; i < groups; i++) {
            struct packed_group group = random_group(&seed, &cases[_i].drawn, 2 + round % 3);
            flat_add_group(&flat, &group);
        }
        size_t count = pack_exactly((struct step_list){flat.steps, flat.count}, cases[_i].chip);
        if (count > groups)
            ck_abort_msg("round %u: %zu for %zu:%s", round, count, groups, describe(&flat));
        arena_free(&arena);
    }
}
END_TEST

/* Groups near their limits have no frame to spare, and those of one level run together. */
START_TEST(nearly_full_groups_written_flat_fit)
{
    uint64_t seed = 5;
    for (unsigned round = 0; round < 150; round++) {
        struct flat flat = {0};
        for (size_t i = 0; i < ultrachip.groups; i++) {
            struct packed_group group = {.pair_times = {1, 1},
                                         .times = 255 - random_below(&seed, 7)};
            for (size_t j = 0; j < GROUP_PHASES; j++) {
                group.phases[j].frames = 255 - random_below(&seed, 7);
                group.phases[j].levels[0] = random_below(&seed, 4) == 0;
            }
            flat_add_group(&flat, &group);
        }
        ck_assert_uint_le(pack_exactly((struct step_list){flat.steps, flat.count}, &ultrachip),
                          ultrachip.groups);
        arena_free(&arena);
    }
}
END_TEST

#define MAX_BRUTE_FRAMES 96

static bool has_period(const uint8_t *frames, size_t count, size_t period)
{
    return count % period == 0 && !memcmp(frames, frames + period, count - period);
}

static bool is_pair(const uint8_t *frames, size_t count, const struct group_limits *limits)
{
    for (size_t first = 0; first <= limits->max_frames && first <= count; first++)
        for (size_t second = 1; second <= limits->max_frames && first + second <= count; second++)
            if (count / (first + second) <= limits->max_pair_times &&
                has_period(frames, count, first + second) &&
                (first == 0 || has_period(frames, first, 1)) &&
                has_period(frames + first, second, 1))
                return true;
    return count == 0;
}

static bool is_group(const uint8_t *frames, size_t count, const struct group_limits *limits)
{
    for (size_t i = 0; i < count; i++)
        if (frames[i] / LEVEL_COUNT != frames[0] / LEVEL_COUNT)
            return false;
    for (size_t times = 1; times <= limits->max_times && times <= count; times++) {
        size_t body = count / times;
        if (count % times != 0 || !has_period(frames, count, body))
            continue;
        for (size_t middle = 1; middle <= body; middle++)
            if (is_pair(frames, middle, limits) && is_pair(frames + middle, body - middle, limits))
                return true;
    }
    return false;
}

/* Tries every group between every two frames. */
static size_t brute_force(const struct flat *flat, const struct group_limits *limits)
{
    uint8_t frames[MAX_BRUTE_FRAMES];
    size_t fewest[MAX_BRUTE_FRAMES + 1] = {0};
    size_t count = 0;
    for (const struct step *step = flat->steps; step < flat->steps + flat->count; step++)
        for (uint32_t i = 0; i < step->count; i++)
            frames[count++] = step->levels[0] + LEVEL_COUNT * step->rate_code;
    for (size_t end = 1; end <= count; end++) {
        fewest[end] = SIZE_MAX;
        for (size_t start = 0; start < end; start++)
            if (fewest[start] + 1 < fewest[end] && is_group(frames + start, end - start, limits))
                fewest[end] = fewest[start] + 1;
    }
    return fewest[count];
}

START_TEST(small_cases_equal_brute_force)
{
    const struct group_limits chips[] = {{12, 8, 256, 256}, {7, 8, 1, 255}, {12, 3, 3, 3},
                                         {7, 3, 1, 4},      {5, 3, 1, 1},   no_repeats};
    const struct group_limits drawn = {0, 5, 3, 3};
    uint64_t seed = 2;
    for (unsigned round = 0; round < 100; round++) {
        struct flat whole = {.merges = true};
        for (size_t i = 0; i < 5; i++) {
            struct packed_group group = random_group(&seed, &drawn, 2 + round % 2);
            flat_add_group(&whole, &group);
        }
        struct flat flat = {whole.steps, 0, true};
        for (uint32_t frames = 0; flat.count < whole.count; flat.count++)
            if ((frames += whole.steps[flat.count].count) > MAX_BRUTE_FRAMES)
                break;
        size_t count = pack_exactly((struct step_list){flat.steps, flat.count}, &chips[_i]);
        size_t fewest = brute_force(&flat, &chips[_i]);
        if (count != fewest)
            ck_abort_msg("round %u: %zu for %zu:%s", round, count, fewest, describe(&flat));
        arena_free(&arena);
    }
}
END_TEST

START_TEST(nested_sequences_run_frame_for_frame)
{
    uint64_t seed = 3;
    for (unsigned round = 0; round < 1000; round++) {
        pack_exactly(random_steps(&seed, 0, 2), round % 2 ? &solomon : &ultrachip);
        arena_free(&arena);
    }
}
END_TEST

START_TEST(nothing_follows_an_empty_pair)
{
    const struct group_limits drawn = {0, 2, 3, 3};
    uint64_t seed = 6;
    unsigned grown = 0;
    for (unsigned round = 0; round < 1000; round++) {
        struct packed packed = {.count = 1 + random_below(&seed, 5)};
        struct flat before = {.merges = true};
        struct flat after = {.merges = true};
        for (struct packed_group *group = packed.groups; group < packed.groups + packed.count;
             group++) {
            *group = random_group(&seed, &drawn, 3);
            group->rate_code = 0;
            for (size_t i = 0; i < GROUP_PHASES; i += 2)
                group->phases[i].frames += !group->phases[i].frames;
            for (size_t i = 1 + random_below(&seed, GROUP_PHASES); i < GROUP_PHASES; i++)
                group->phases[i].frames = 0;
            flat_add_group(&before, group);
        }
        const size_t count = packed.count;
        pack_fill_pairs(&packed, false, round % 2 ? PACK_MAX_GROUPS : count);
        bool filled = true;
        for (size_t i = 0; i < packed.count; i++) {
            const struct packed_phase *phases = packed.groups[i].phases;
            filled &= phases[0].frames + phases[1].frames > 0 &&
                      (phases[2].frames + phases[3].frames > 0 || i + 1 == packed.count);
            flat_add_group(&after, &packed.groups[i]);
        }
        if (!flats_equal(&before, &after) || !(round % 2 ? filled : packed.count <= count))
            ck_abort_msg("round %u:%s became%s", round, describe(&before), describe(&after));
        grown += packed.count > count;
        arena_free(&arena);
    }
    ck_assert_uint_gt(grown, 0);
}
END_TEST

/* A repeat's middle is not stored, while a flat list is stored whole. */
START_TEST(long_repeats_pack_as_well_as_their_flat_form)
{
    uint64_t seed = 4;
    for (unsigned round = 0; round < 40; round++) {
        const uint32_t turns = 10 + random_below(&seed, 600);
        const uint32_t more = 10 + random_below(&seed, 20);
        struct step_list nested =
            LIST(PHASE(DOWN, 2), REPEAT(turns, PHASE(UP, 1), PHASE(DOWN, 2)),
                 REPEAT(more, PHASE(UP, 1), PHASE(DOWN, 2 + round % 2), PHASE(UP, round % 3)),
                 REPEAT(3, REPEAT(more, PHASE(UP, 1), PHASE(DOWN, 2)), PHASE(LOW, round % 5)));
        struct flat flat = {0};
        flat_add_steps(&flat, nested);
        ck_assert_uint_le(pack_exactly(nested, &solomon),
                          pack_exactly((struct step_list){flat.steps, flat.count}, &solomon));
        arena_free(&arena);
    }
}
END_TEST

START_TEST(the_cache_gives_what_the_packer_gives)
{
    struct pack_cache cache = {0};
    for (unsigned round = 0; round < 64; round++) {
        struct step phases[] = {PHASE(UP, 200 + round % 2), PHASE(round & 2 ? DOWN : LOW, 100)};
        phases[0].name = round & 4 ? "push" : NULL;
        phases[0].line = (int)(round & 8);
        const struct step repeat = {true, round & 16 ? 700 : 9000000, .children = phases,
                                    .child_count = 2};
        const struct step_list list = {&repeat, 1};
        struct packed got;
        struct packed wanted;
        ck_assert_int_eq(pack_cached(&cache, list, &solomon, &got),
                         pack_steps(list, &solomon, &wanted));
        ck_assert_uint_eq(got.count, wanted.count);
        for (size_t i = 0; i < got.count * GROUP_PHASES; i++) {
            const struct packed_phase *one = &got.groups[i / GROUP_PHASES].phases[i % GROUP_PHASES];
            const struct packed_phase *other =
                &wanted.groups[i / GROUP_PHASES].phases[i % GROUP_PHASES];
            ck_assert(one->frames == other->frames && one->levels[0] == other->levels[0] &&
                      one->name == other->name && one->line == other->line);
        }
    }
    ck_assert_ptr_nonnull(cache.tree);
    pack_cache_free(&cache);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, free_arena);
    tcase_add_test(tests, a_tie_keeps_what_was_written);
    tcase_add_test(tests, a_merged_phase_is_named_after_its_start);
    tcase_add_test(tests, large_counts_are_factorised_or_split);
    tcase_add_test(tests, no_group_floats_throughout);
    tcase_add_loop_test(tests, the_largest_table_fits, 0, 2);
    tcase_add_loop_test(tests, what_is_over_the_limits_is_refused, 0, 2);
    tcase_add_loop_test(tests, a_legal_table_written_flat_needs_no_more_groups, 0, 7);
    tcase_add_test(tests, nearly_full_groups_written_flat_fit);
    tcase_add_loop_test(tests, small_cases_equal_brute_force, 0, 6);
    tcase_add_test(tests, long_repeats_pack_as_well_as_their_flat_form);
    tcase_add_test(tests, nothing_follows_an_empty_pair);
    tcase_add_test(tests, the_cache_gives_what_the_packer_gives);
    tcase_add_test(tests, nested_sequences_run_frame_for_frame);
}
