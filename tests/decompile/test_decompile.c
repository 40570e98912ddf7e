#include "lutlib/decompile/decompile.h"
#include "lutlib/decompile/retarget/retarget.h"
#include "lutlib/rules/rules.h"
#include "tests/support/sources.h"
#include "tests/support/support.h"

static uint8_t random_byte(uint64_t *seed, unsigned zero_percent)
{
    return random_below(seed, 100) < zero_percent ? 0 : (uint8_t)random_below(seed, 256);
}

static void random_table(uint64_t *seed, const struct controller *controller, struct reg *reg)
{
    const unsigned zero_percent = random_below(seed, 95);
    for (size_t i = 0; i < reg->size; i++)
        reg->data[i] = random_byte(seed, zero_percent);
    if (!controller->layout->gaps_end_table) {
        for (size_t i = 48; i < 60; i++)
            reg->data[i] &= random_below(seed, 20) ? 0xAA : 0xFF; /* mostly a legal VCOM row */
        return;
    }
    const size_t used = random_below(seed, controller->limits.groups + 1);
    for (size_t group = 0; group < controller->stored_groups; group++) {
        reg->data[6 * group + 2] |= group < used;
        reg->data[6 * group + 5] = group < used ? reg->data[6 * group + 5] | 1 : 0;
    }
    if (!controller->fields[FIELD_ST_CHV].mask && random_below(seed, 20))
        memset(&reg->data[42], 0, 2);
}

static void random_image(uint64_t *seed, const struct controller *controller, struct image *image)
{
    const bool one_timing = random_below(seed, 2);
    image->count = 0;
    for (const struct register_spec *spec = controller->tables; spec->size; spec++) {
        struct reg *reg = image_put(image, spec->address, NULL, spec->size);
        random_table(seed, controller, reg);
        for (size_t i = 0; one_timing && i < 42; i++)
            reg->data[i] = i % 6 ? image->registers[0].data[i] : reg->data[i];
    }
    for (const struct register_spec *spec = controller->setting_registers; spec->size; spec++)
        if (random_below(seed, 4))
            image_put(image, spec->address, NULL, spec->size);
    for (int field = 0; field < FIELD_COUNT; field++) {
        const struct field_spec *spec = &controller->fields[field];
        const bool is_rail = field == FIELD_VSH1 || field == FIELD_VSH2 || field == FIELD_VSL;
        for (size_t i = 0; spec->mask && spec->byte < 42 && i < image->count; i++)
            if (image->registers[i].address == spec->address)
                image->registers[i].data[spec->byte] |= is_rail && random_below(seed, 4)
                                                            ? spec->reset
                                                            : random_byte(seed, 50) & spec->mask;
    }
    for (const struct register_spec *spec = controller->side_registers; spec->size; spec++)
        if (random_below(seed, 3) == 0)
            image_put(image, spec->address, NULL, 1 + random_below(seed, spec->size))->data[0] =
                random_byte(seed, 50);
}

static struct waveform *random_waveform(uint64_t seed, const struct controller *controller)
{
    struct waveform *waveform = waveform_new("t.regs", "a \"name\" & <more>", controller);
    const enum kind kind =
        random_below(&seed, controller_has_kind(controller, KIND_COLOR) ? KIND_COUNT : 2);
    struct mode *mode = waveform_add_mode(waveform, "m", kind, 0);
    struct image image;
    for (unsigned b = 0, bands = 1 + random_below(&seed, 3); b < bands; b++) {
        /* Later bands often differ in one count only, as real ones do. */
        if (b == 0 || random_below(&seed, 3) == 0)
            random_image(&seed, controller, &image);
        else
            image.registers[0]
                .data[controller->layout->shared_timing ? 60 + random_below(&seed, 84) : 1] ^= 4;
        band_set_image(
            waveform_add_band(waveform, mode, (struct range){b * 7.0625, (b + 1) * 7.0625}, 0),
            controller, kind, &image);
    }
    return waveform;
}

static bool round_trip(const struct controller *controller, uint64_t seed)
{
    struct diags diags = {0};
    struct buffer xml = {0};
    struct waveform *original = random_waveform(seed, controller);
    rules_check(original, CHECK_DEFAULTS, &diags);
    const bool legal = diags.errors == 0;
    decompile(original, (struct decompile_options){.params = seed % 2}, &xml);
    struct waveform *again = compile_text(xml.data, &diags);
    ck_assert_msg(!diags_find(&diags, "syntax") && !diags_find(&diags, "schema") &&
                      (!legal || diags.errors == 0),
                  "seed %d: %.1500s", (int)seed, diags_text(&diags));
    ck_assert_str_eq(again->name, original->name);
    for (size_t b = 0; legal && b < original->modes[0]->band_count; b++) {
        const struct band *band = original->modes[0]->bands[b];
        ck_assert_msg(image_equal(&band->image, &again->modes[0]->bands[b]->image),
                      "seed %d: %.2500s", (int)seed, xml.data);
        ck_assert_double_eq(band->range.upto_c, again->modes[0]->bands[b]->range.upto_c);
    }
    waveform_free(original);
    waveform_free(again);
    buffer_free(&xml);
    diags_free(&diags);
    return legal;
}

START_TEST(random_legal_images_come_back_byte_for_byte)
{
    int legal = 0;
    for (uint64_t seed = 0; seed < 150; seed++)
        legal += round_trip(controllers[_i], 1000 * (uint64_t)_i + seed);
    ck_assert_int_gt(legal, 30);
}
END_TEST

START_TEST(reads_as_a_person_would_write_it)
{
    struct diags diags = {0};
    struct buffer xml = {0};
    struct waveform *waveform =
        compile_body("uc8151c",
                     "<voltages vdh='11' vdl='-11'/><mode name='m' kind='full' rate='100'><param "
                     "name='n' value='9'/>"
                     "<phase frames='n' black='VDL' b2w='VDH'/><phase frames='n' "
                     "black='VDH'/><phase frames='2'/>"
                     "<band upto='5'/><band above='5'><param name='n' value='6'/></band></mode>",
                     &diags);
    decompile(waveform, (struct decompile_options){.params = true}, &xml);
    ck_assert_str_eq(strstr(xml.data, "  <voltages"),
                     "  <voltages vgh=\"16\" vdh=\"11\" vdhr=\"3\" vdl=\"-11\"/>\n\n"
                     "  <mode name=\"m\" kind=\"full\" rate=\"100\">\n"
                     "    <param name=\"t1\" value=\"9\" min=\"3\" max=\"18\"/>\n"
                     "    <param name=\"t2\" value=\"2\" min=\"1\" max=\"4\"/>\n"
                     "    <group>\n"
                     "      <phase frames=\"t1\" black=\"VDL\" b2w=\"VDH\"/>\n"
                     "      <phase frames=\"t1\" black=\"VDH\"/>\n"
                     "      <phase frames=\"t2\"/>\n"
                     "    </group>\n\n"
                     "    <band upto=\"5\"/>\n"
                     "    <band above=\"5\">\n"
                     "      <param name=\"t1\" value=\"6\"/>\n"
                     "    </band>\n"
                     "  </mode>\n"
                     "</waveform>\n");
    waveform_free(waveform);
    buffer_free(&xml);
    diags_free(&diags);
}
END_TEST

#define RAILS "<voltages vgh='16' vsh1='11' vsl='-11' vcom='-1'/>"
#define SHAKE                                                                                      \
    "<repeat times='300'><phase frames='2' black='VSL' white='VSH1'/><phase frames='2' "           \
    "black='VSH1' white='VSL'/></repeat>"
#define FULL(body) "<mode name='m' kind='full' rate='100'>" body "</mode>"

static const struct {
    const char *from;
    const char *body;
    const char *to;
    const char *problem;
} retargets[] = {
    {"ssd1680", RAILS FULL(SHAKE), "uc8151c", NULL},
    {"ssd1680", RAILS FULL(SHAKE), "uc8175", NULL},
    {"ssd1680",
     RAILS FULL("<group xon='true'><phase frames='0'/><phase frames='2' black='VSL'/></group>"),
     "ssd1681", NULL},
    {"uc8175", RAILS FULL(SHAKE), "ssd1680", NULL},
    {"uc8175", RAILS FULL(SHAKE), "uc8176", NULL},
    {"uc8151c", FULL(SHAKE), "uc8151d", NULL},
    {"uc8151c", RAILS FULL(SHAKE), "uc8151d", "vgh 16 V is outside"},
    {"ssd1680", FULL(SHAKE), "uc8151c", "vdh 15 V is outside"},
    {"ssd1680' end='hold", RAILS FULL(SHAKE), "uc8151c", "end does not carry over"},
    {"ssd1680", RAILS FULL(SHAKE "<phase frames='1' rate='50'/>"), "uc8151c", "one rate"},
    {"ssd1680", RAILS FULL("<group xon='true'><phase frames='1'/></group>"), "uc8151c",
     "all-gates-on"},
    {"ssd1680", RAILS FULL("<voltages vcom='0x36'/>" SHAKE), "uc8151c", "no known value"},
    {"ssd1680", RAILS FULL("<phase frames='1' b2w='VSL'/>"), "uc8175", "one table"},
};

START_TEST(retargets_or_says_what_does_not_carry_over)
{
    struct diags diags = {0};
    struct waveform *from = compile_body(retargets[_i].from, retargets[_i].body, &diags);
    struct waveform *to = retarget(from, controller_find(retargets[_i].to), &diags);
    ck_assert_msg(!to == !!retargets[_i].problem, "%s", diags_text(&diags));
    if (retargets[_i].problem)
        ASSERT_CONTAINS(diags_text(&diags), retargets[_i].problem);
    for (enum row row = 0; to && row < SOURCE_ROW_COUNT; row++) {
        const char *frames = arena_copy_text(&to->arena, row_frames(from->modes[0]->bands[0], row));
        ck_assert(strcmp(row_frames(to->modes[0]->bands[0], row), frames) == 0);
    }
    waveform_free(to);
    waveform_free(from);
    diags_free(&diags);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_legal_images_come_back_byte_for_byte, 0, 6);
    tcase_add_test(tests, reads_as_a_person_would_write_it);
    tcase_add_loop_test(tests, retargets_or_says_what_does_not_carry_over, 0, COUNT_OF(retargets));
}
