/* Between a lut and an image. The layout does the tables; the fields are the same job on all. */
#include <string.h>

#include "lutlib/controllers/controller.h"

#define NORMAL_END 0x22

const struct field_name field_names[FIELD_COUNT] = {
    [FIELD_VGH] = {.name = "vgh", .is_of_voltages = true},
    [FIELD_VSH1] = {.name = "vsh1", .alias = "vdh", .is_of_voltages = true},
    [FIELD_VSH2] = {.name = "vsh2", .alias = "vdhr", .is_of_voltages = true},
    [FIELD_VSL] = {.name = "vsl", .alias = "vdl", .is_of_voltages = true},
    [FIELD_VCOM] = {.name = "vcom", .is_of_voltages = true},
    [FIELD_VGL] = {.name = "vgl", .is_of_voltages = true},
    [FIELD_RATE] = {.name = "rate"},
    [FIELD_END] = {.name = "end", .words = {{"normal", NORMAL_END}, {"hold", 0x07}}},
    [FIELD_GATES] = {.name = "gates"},
    [FIELD_SUPPLY] = {.name = "supply",
                      .is_of_voltages = true,
                      .words = {{"internal", 0x03},
                                {"external", 0x00},
                                {"external-source", 0x01},
                                {"external-gate", 0x02}}},
    [FIELD_VCOM_HV] = {.name = "vcom-hv",
                       .is_of_voltages = true,
                       .words = {{"false", 0x00}, {"true", 0x04}}},
    [FIELD_ST_XON] = {.name = "st-xon"},
    [FIELD_ST_CHV] = {.name = "st-chv"},
    [FIELD_EOPT] = {.name = "eopt", .words = {{"false", 0x00}, {"true", 0x80}}},
    [FIELD_LUT_OPTION] = {.name = "lut-option"},
    [FIELD_SUPPLY_OPTION] = {.name = "supply-option", .is_of_voltages = true},
    [FIELD_VCOM_SLEW] = {.name = "vcom-slew",
                         .is_of_voltages = true,
                         .words = {{"false", 0x00}, {"true", 0x10}}},
    [FIELD_KW_OPTION] = {.name = "kw-option"},
    [FIELD_SCAN] = {.name = "scan"},
};

const char *field_word(enum field field, uint32_t code)
{
    for (const struct field_word *entry = field_names[field].words; entry->word; entry++)
        if (entry->code == code)
            return entry->word;
    return NULL;
}

enum field level_field(enum level level)
{
    static const enum field fields[LEVEL_COUNT] = {
        [LEVEL_VSS] = FIELD_COUNT, [LEVEL_VSH1] = FIELD_VSH1,   [LEVEL_VSL] = FIELD_VSL,
        [LEVEL_VSH2] = FIELD_VSH2, [LEVEL_FLOAT] = FIELD_COUNT,
    };
    return fields[level];
}

uint32_t lut_group_frames(const struct lut_group *group)
{
    return (uint32_t)(group->frames[0] + group->frames[1]) * group->pair_times[0] +
           (uint32_t)(group->frames[2] + group->frames[3]) * group->pair_times[1];
}

bool lut_group_is_used(const struct lut_group *group)
{
    return group->times > 0 && lut_group_frames(group) > 0;
}

bool lut_group_same_timing(const struct lut_group *a, const struct lut_group *b)
{
    return memcmp(a->frames, b->frames, sizeof a->frames) == 0 &&
           memcmp(a->pair_times, b->pair_times, sizeof a->pair_times) == 0 &&
           a->times == b->times && a->rate_code == b->rate_code;
}

void lut_reset(const struct controller *controller, uint32_t rate_code, struct lut *lut)
{
    /* As bytes of zero. */
    const uint16_t times = controller->layout->counts_from_zero ? 0 : 1;
    const uint16_t pair_times = controller->limits.max_pair_times > 1 ? times : 1;
    const struct lut_group unused = {
        .pair_times = {pair_times, pair_times},
        .times = times,
        .rate_code = controller->rate.per_group ? (uint8_t)rate_code : 0,
    };
    for (enum row row = 0; row < ROW_COUNT; row++)
        for (size_t index = 0; index < LUT_MAX_GROUPS; index++)
            lut->groups[row][index] = unused;
    for (enum field field = 0; field < FIELD_COUNT; field++)
        lut->settings[field] = (struct lut_setting){false, controller->fields[field].reset};
}

/* Whether the register holds the field, or a part of it. */
static bool holds(const struct controller *controller, uint8_t address, enum field field)
{
    const struct field_spec *spec = &controller->fields[field];
    return (spec->mask && spec->address == address) ||
           (spec->high.mask && spec->high.address == address);
}

/* Sets the bits that the register has of the field. */
static void put_code(const struct field_spec *spec, uint32_t code, struct reg *reg)
{
    if (spec->mask && spec->address == reg->address)
        reg->data[spec->byte] |= (uint8_t)code;
    if (spec->high.mask && spec->high.address == reg->address)
        reg->data[spec->high.byte] |= (uint8_t)(code >> 8 << __builtin_ctz(spec->high.mask));
}

/* A part that the image lacks keeps its value. */
static void take_code(const struct field_spec *spec, const struct image *image,
                      struct lut_setting *setting)
{
    const struct reg *low = spec->mask ? image_find(image, spec->address) : NULL;
    const struct reg *high = spec->high.mask ? image_find(image, spec->high.address) : NULL;
    if (low && spec->byte < low->size)
        *setting = (struct lut_setting){true, (setting->code & 0xFF00) |
                                                  (low->data[spec->byte] & spec->mask)};
    if (high && spec->high.byte < high->size) {
        const unsigned bits = high->data[spec->high.byte] & spec->high.mask;
        *setting = (struct lut_setting){true, bits >> __builtin_ctz(spec->high.mask) << 8 |
                                                  (setting->code & 0xFF)};
    }
}

void lut_encode(const struct controller *controller, enum kind kind, const struct lut *lut,
                struct image *image)
{
    image->count = 0;
    controller->layout->encode(controller, kind, lut, image);
    for (const struct register_spec *spec = controller->setting_registers; spec->size; spec++)
        for (enum field field = 0; field < FIELD_COUNT; field++)
            if (lut->settings[field].given && holds(controller, spec->address, field))
                image_put(image, spec->address, NULL, spec->size);
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        const struct field_spec *spec = &controller->fields[field];
        const struct lut_setting *setting = &lut->settings[field];
        for (size_t i = 0; spec->mask && i < image->count; i++)
            put_code(spec, setting->given ? setting->code : spec->reset, &image->registers[i]);
    }
}

void lut_decode(const struct controller *controller, enum kind kind, const struct image *image,
                struct lut *lut)
{
    lut_reset(controller, 0, lut);
    controller->layout->decode(controller, kind, image, lut);
    for (enum field field = 0; field < FIELD_COUNT; field++)
        take_code(&controller->fields[field], image, &lut->settings[field]);
    if (lut->settings[FIELD_GATES].given)
        lut->settings[FIELD_RATE].code =
            rate_with_gates(&controller->rate, lut->settings[FIELD_RATE].code,
                            gates_of_code(lut->settings[FIELD_GATES].code));
}

uint32_t controller_default_code(const struct controller *controller, enum field field)
{
    /* No datasheet says what the end option's reset value does. */
    return field == FIELD_END ? NORMAL_END : controller->fields[field].reset;
}

static struct reg *put_register(const struct controller *controller, uint8_t address,
                                bool with_defaults, struct image *image)
{
    struct reg *reg =
        image_put(image, address, NULL, controller_register(controller, address)->size);
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        const struct field_spec *spec = &controller->fields[field];
        put_code(spec, with_defaults ? controller_default_code(controller, field) : spec->reset,
                 reg);
    }
    return reg;
}

struct reg *image_put_reset(const struct controller *controller, uint8_t address,
                            struct image *image)
{
    return put_register(controller, address, false, image);
}

bool image_lacks_voltages(const struct controller *controller, const struct image *image)
{
    /* A rail without a table of codes can only be left as the panel's maker set it. */
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
        if (controller->fields[field].codes &&
            !image_find(image, controller->fields[field].address))
            return true;
    return false;
}

void image_add_defaults(const struct controller *controller, struct image *image)
{
    for (const struct register_spec *spec = controller->setting_registers; spec->size; spec++) {
        bool has_no_default = holds(controller, spec->address, FIELD_GATES);
        for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
            has_no_default |= holds(controller, spec->address, field);
        if (!has_no_default && !image_find(image, spec->address))
            put_register(controller, spec->address, true, image);
    }
}
