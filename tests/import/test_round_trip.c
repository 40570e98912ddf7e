/* Random images of every chip and kind, inert bytes and raw codes included, go through XML that the
 * XSD accepts, and come back the same. */
#include <libxml/parser.h>
#include <libxml/xmlschemas.h>

#include "lutlib/decompile/decompile.h"
#include "lutlib/rules/rules.h"
#include "tests/import/importing.h"
#include "tests/support/sources.h"

#define TRIES 80 /* for each kind */
#define LEAST_LEGAL 10
#define MAX_BANDS 3
#define BAND_WIDTH_C 7.0625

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
    const uint32_t level_count =
        3 + (random_below(seed, 2) &&
             controller_has_level(controller, ROW_B2B, controller->source_level_3));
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

/* Straight into a table's bytes, so that a bit which the layout forgets is noticed. */
static void change_byte(uint64_t *seed, const struct controller *controller, enum kind kind,
                        struct image *image)
{
    size_t tables = 0;
    while (controller_form(controller, kind).tables[tables].size)
        tables++;
    struct reg *table = &image->registers[random_below(seed, (uint32_t)tables)];
    table->data[random_below(seed, table->size)] ^= (uint8_t)(1 << random_below(seed, 8));
}

static void random_image(uint64_t *seed, const struct controller *controller, enum kind kind,
                         struct image *image)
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
    /* Mostly in an order that the rules allow. */
    const struct field_spec *fields = controller->fields;
    if (random_below(seed, 8) &&
        !(code_value(fields[FIELD_VSH2].codes, lut.settings[FIELD_VSH2].code) <
          code_value(fields[FIELD_VSH1].codes, lut.settings[FIELD_VSH1].code)))
        lut.settings[FIELD_VSH2].code =
            fields[FIELD_VSH2].codes ? code_match(fields[FIELD_VSH2].codes, 2.4).code : 0;
    if (controller_ties_fields(controller, FIELD_VSH1, FIELD_VSL))
        lut.settings[FIELD_VSL] = lut.settings[FIELD_VSH1];
    lut_encode(controller, kind, &lut, image);
    for (unsigned changes = random_below(seed, 4); changes > 0; changes--)
        change_byte(seed, controller, kind, image);
    for (const struct register_spec *spec = controller->side_registers; spec->size; spec++)
        if (random_below(seed, 4) == 0)
            image_put(image, spec->address, NULL, 1 + random_below(seed, spec->size))->data[0] =
                (uint8_t)random_below(seed, 256);
}

static struct waveform *random_waveform(uint64_t *seed, const struct controller *controller,
                                        enum kind kind)
{
    struct waveform *waveform = waveform_new("t.regs", "a \"name\" & <more>", controller);
    struct mode *mode = waveform_add_mode(waveform, "m", kind, 0);
    struct image image;
    for (unsigned b = 0, bands = 1 + random_below(seed, MAX_BANDS); b < bands; b++) {
        /* Later bands often differ in one count only, as real ones do. */
        if (b == 0 || random_below(seed, 3) == 0)
            random_image(seed, controller, kind, &image);
        else
            change_byte(seed, controller, kind, &image);
        const struct range range = {b * BAND_WIDTH_C, (b + 1) * BAND_WIDTH_C};
        band_set_image(waveform_add_band(waveform, mode, range, 0), controller, kind, &image);
    }
    return waveform;
}

static void check_listing_is_read(const struct controller *controller, const struct mode *mode)
{
    const struct image *image = &mode->bands[0]->image;
    struct buffer text = {0};
    for (const struct reg *reg = image->registers; reg < image->registers + image->count; reg++) {
        buffer_printf(&text, "%02X: ", reg->address);
        buffer_hex(&text, reg->data, reg->size, " ");
        buffer_putc(&text, '\n');
    }
    const struct import_request request = {.path = "random.regs",
                                           .bytes = text.data,
                                           .size = text.size,
                                           .controller = controller,
                                           .has_kind = true,
                                           .kind = mode->kind};
    struct diags diags = {0};
    struct waveform *read;
    import_waveform(&request, &read, &diags);
    ck_assert_msg(read && image_equal(image, &read->modes[0]->bands[0]->image), "%.900s%.1500s",
                  diags_text(&diags), text.data);
    waveform_free(read);
    diags_free(&diags);
    buffer_free(&text);
}

static bool is_valid(xmlSchemaValidCtxt *schema, const struct buffer *xml)
{
    xmlDoc *document = xmlReadMemory(xml->data, (int)xml->size, "t.xml", NULL, 0);
    const bool valid = document && xmlSchemaValidateDoc(schema, document) == 0;
    xmlFreeDoc(document);
    return valid;
}

/* Gives whether the waveform was legal. One that is not must still give a well-formed source. */
static bool round_trip(struct waveform *original, bool params, xmlSchemaValidCtxt *schema)
{
    struct diags diags = {0};
    struct buffer xml = {0};
    rules_check(original, CHECK_DEFAULTS, &diags);
    const bool legal = diags.errors == 0;
    diags_free(&diags);
    decompile(original, (struct decompile_options){.params = params}, &xml);
    struct waveform *again = compile_text(xml.data, &diags);
    ck_assert_msg(is_valid(schema, &xml) && !diags_find(&diags, "schema") &&
                      (!legal || diags.errors == 0),
                  "%.900s%.1500s", diags_text(&diags), xml.data);
    ck_assert_str_eq(again->name, original->name);
    for (size_t b = 0; legal && b < original->modes[0]->band_count; b++) {
        const struct band *band = original->modes[0]->bands[b];
        ck_assert_msg(image_equal(&band->image, &again->modes[0]->bands[b]->image), "%.2500s",
                      xml.data);
        ck_assert_double_eq(band->range.upto_c, again->modes[0]->bands[b]->range.upto_c);
    }
    if (legal)
        check_listing_is_read(original->controller, original->modes[0]);
    waveform_free(again);
    buffer_free(&xml);
    diags_free(&diags);
    return legal;
}

START_TEST(every_legal_image_comes_back)
{
    xmlSchemaParserCtxt *parser = xmlSchemaNewParserCtxt("schemas/waveform.xsd");
    xmlSchema *schema = xmlSchemaParse(parser);
    ck_assert_ptr_nonnull(schema);
    xmlSchemaValidCtxt *validator = xmlSchemaNewValidCtxt(schema);
    uint64_t seed = 1 + (uint64_t)_i;
    for (enum kind kind = 0; kind < KIND_COUNT; kind++) {
        if (!controller_has_kind(controllers[_i], kind))
            continue;
        unsigned legal = 0;
        for (unsigned try = 0; try < TRIES; try++) {
            struct waveform *waveform = random_waveform(&seed, controllers[_i], kind);
            legal += round_trip(waveform, try % 2, validator);
            waveform_free(waveform);
        }
        ck_assert_uint_ge(legal, LEAST_LEGAL);
    }
    xmlSchemaFreeValidCtxt(validator);
    xmlSchemaFree(schema);
    xmlSchemaFreeParserCtxt(parser);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, every_legal_image_comes_back, 0, controller_count());
}
