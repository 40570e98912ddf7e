/* Random images, inert bytes and raw codes included, go through XML and come back the same. */
#include "lutlib/compile/compile.h"
#include "lutlib/decompile/decompile.h"
#include "lutlib/rules/rules.h"
#include "tests/import/importing.h"

#define TRIES 400
#define LEAST_LEGAL 40

static uint8_t small_count(uint64_t *seed)
{
    return (uint8_t)(random_below(seed, 3) ? random_below(seed, 3) : random_below(seed, 256));
}

static uint8_t listed_code(uint64_t *seed, const struct code_table *codes)
{
    const struct code_run *run = &codes->runs[random_below(seed, (uint32_t)codes->run_count)];
    return (uint8_t)(run->first +
                     run->stride * random_below(seed, (run->last - run->first) / run->stride + 1U));
}

static struct lut_group random_timing(uint64_t *seed, const struct controller *controller)
{
    const struct lut_layout *layout = controller->layout;
    const struct group_limits *limits = &controller->limits;
    const unsigned least = layout->counts_from_zero && !layout->gaps_end_table ? 0 : 1;
    const bool has_pairs = limits->max_pair_times > 1;
    struct lut_group group = {.times = (uint16_t)(least + small_count(seed) % limits->max_times)};
    for (unsigned p = 0; p < GROUP_PHASES; p++)
        group.frames[p] = small_count(seed) % (limits->max_frames + 1);
    group.frames[0] |= controller->layout->gaps_end_table && !lut_group_frames(&group);
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
        group.pair_times[pair] =
            (uint16_t)(has_pairs ? least + small_count(seed) % limits->max_pair_times : 1);
        group.xon[pair] = has_pairs && random_below(seed, 8) == 0;
    }
    group.rate_code = controller->rate.per_group ? (uint8_t)random_below(seed, 16) : 0;
    return group;
}

static void random_groups(uint64_t *seed, const struct controller *controller, enum kind kind,
                          struct lut *lut)
{
    const unsigned groups = controller_form(controller, kind).limits.groups;
    const bool share = controller->layout->shared_timing || random_below(seed, 2);
    const uint32_t level_count = 3 + random_below(seed, 2);
    unsigned used = 1 + random_below(seed, groups);
    for (unsigned row = 0; row < ROW_COUNT; row++) {
        used = share ? used : random_below(seed, groups + 1);
        for (unsigned g = 0; g < used; g++) {
            struct lut_group *group = &lut->groups[row][g];
            *group = share && row > 0 ? lut->groups[0][g] : random_timing(seed, controller);
            for (unsigned p = 0; p < GROUP_PHASES; p++) {
                const uint32_t code = random_below(seed, row == ROW_VCOM ? 3 : level_count);
                group->levels[p] = (uint8_t)(code == 3 ? controller->source_level_3 : code);
            }
        }
    }
}

static void random_listing(uint64_t *seed, const struct controller *controller, enum kind kind,
                           struct buffer *text)
{
    struct lut lut;
    lut_reset(controller, controller->rate.default_code, &lut);
    random_groups(seed, controller, kind, &lut);
    for (unsigned field = 0; field < FIELD_COUNT; field++) {
        const struct field_spec *spec = &controller->fields[field];
        if (!spec->mask || random_below(seed, 3) == 0)
            continue;
        const bool is_raw = !spec->codes || random_below(seed, 10) == 0;
        const uint32_t raw = random_below(seed, controller_largest_code(controller, field) + 1) &
                             (0xFF00 | spec->mask);
        lut.settings[field] =
            (struct lut_setting){true, is_raw ? raw : listed_code(seed, spec->codes)};
    }
    if (controller->rate.lines && random_below(seed, 2)) {
        lut.settings[FIELD_GATES] = (struct lut_setting){true, 100 + random_below(seed, 200)};
        lut.settings[FIELD_RATE].code = rate_match(&controller->rate, 25 + random_below(seed, 100),
                                                   lut.settings[FIELD_GATES].code + 1)
                                            .code &
                                        RATE_REGISTER_BITS;
    }
    if (controller_ties_fields(controller, FIELD_VSH1, FIELD_VSL))
        lut.settings[FIELD_VSL] = lut.settings[FIELD_VSH1];
    struct image image = {0};
    lut_encode(controller, kind, &lut, &image);
    const uint8_t side = (uint8_t)random_below(seed, 256);
    if (random_below(seed, 2))
        image_put(&image, controller->side_registers[1].address, &side, 1);
    for (size_t r = 0; r < image.count; r++) {
        buffer_printf(text, "%02X: ", image.registers[r].address);
        buffer_hex(text, image.registers[r].data, image.registers[r].size, " ");
        buffer_putc(text, '\n');
    }
}

static void check_comes_back(const struct waveform *waveform, const char *listing, bool params)
{
    struct diags diags = {0};
    struct buffer xml = {0};
    decompile(waveform, (struct decompile_options){.params = params}, &xml);
    struct waveform *back = compile_source("back.xml", xml.data, xml.size, NULL, &diags);
    ck_assert_msg(back && diags.errors == 0, "%.900s%.1500s", diags_text(&diags), listing);
    struct buffer again = {0};
    const struct image *image = &back->modes[0]->bands[0]->image;
    for (size_t r = 0; r < image->count; r++) {
        const size_t start = again.size;
        buffer_printf(&again, "%02X: ", image->registers[r].address);
        buffer_hex(&again, image->registers[r].data, image->registers[r].size, " ");
        buffer_putc(&again, '\n');
        ASSERT_CONTAINS(listing, again.data + start);
    }
    ck_assert_uint_eq(again.size, strlen(listing));
    waveform_free(back);
    buffer_free(&again);
    buffer_free(&xml);
    diags_free(&diags);
}

START_TEST(every_legal_image_comes_back)
{
    const struct controller *controller = controllers[_i];
    uint64_t seed = 1 + (uint64_t)_i;
    unsigned legal = 0;
    for (unsigned try = 0; try < TRIES; try++) {
        struct buffer text = {0};
        enum kind kind = random_below(&seed, KIND_COUNT);
        kind = controller_has_kind(controller, kind) ? kind : KIND_PARTIAL;
        random_listing(&seed, controller, kind, &text);
        const struct import_request request = {"random.regs", text.data, text.size,
                                               controller,    true,      kind};
        struct diags diags = {0};
        struct waveform *waveform;
        ck_assert_int_eq(import_waveform(&request, &waveform, &diags), STATUS_OK);
        rules_check(waveform, CHECK_DEFAULTS, &diags);
        if (diags.errors == 0)
            check_comes_back(waveform, text.data, legal++ % 2);
        waveform_free(waveform);
        diags_free(&diags);
        buffer_free(&text);
    }
    ck_assert_uint_ge(legal, LEAST_LEGAL);
}
END_TEST

void add_tests(TCase *tests)
{
    int count = 0;
    while (controllers[count])
        count++;
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, every_legal_image_comes_back, 0, count);
}
