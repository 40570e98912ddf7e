/* Between a lut and an image. The layout does the tables; the fields are the same job on all. */
#include <string.h>

#include "lutlib/controllers/controller.h"

#define NORMAL_END 0x22

const struct field_name field_names[FIELD_COUNT] = {
    [FIELD_VGH] = {.name = "vgh"},
    [FIELD_VSH1] = {.name = "vsh1", .alias = "vdh"},
    [FIELD_VSH2] = {.name = "vsh2", .alias = "vdhr"},
    [FIELD_VSL] = {.name = "vsl", .alias = "vdl"},
    [FIELD_VCOM] = {.name = "vcom"},
    [FIELD_RATE] = {.name = "rate"},
    [FIELD_END] = {.name = "end", .words = {{"normal", NORMAL_END}, {"hold", 0x07}}},
    [FIELD_SUPPLY] = {.name = "supply",
                      .words = {{"internal", 0x03},
                                {"external", 0x00},
                                {"external-source", 0x01},
                                {"external-gate", 0x02}}},
    [FIELD_VCOM_HV] = {.name = "vcom-hv", .words = {{"false", 0x00}, {"true", 0x04}}},
    [FIELD_ST_XON] = {.name = "st-xon"},
    [FIELD_ST_CHV] = {.name = "st-chv"},
    [FIELD_EOPT] = {.name = "eopt", .words = {{"false", 0x00}, {"true", 0x80}}},
    [FIELD_LUT_OPTION] = {.name = "lut-option"},
};

const char *field_word(enum field field, uint8_t code)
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

void lut_reset(const struct controller *controller, uint8_t rate_code, struct lut *lut)
{
    const struct lut_group unused = {
        .pair_times = {1, 1},
        .times = controller->layout->gaps_end_table ? 0 : 1,
        .rate_code = controller->rate.per_group ? rate_code : 0,
    };
    for (enum row row = 0; row < ROW_COUNT; row++)
        for (size_t index = 0; index < LUT_MAX_GROUPS; index++)
            lut->groups[row][index] = unused;
    for (enum field field = 0; field < FIELD_COUNT; field++)
        lut->settings[field] = (struct lut_setting){false, controller->fields[field].reset};
}

/* Whether the register holds the field. */
static bool holds(const struct controller *controller, uint8_t address, enum field field)
{
    return controller->fields[field].mask && controller->fields[field].address == address;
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
            if (image->registers[i].address == spec->address)
                image->registers[i].data[spec->byte] |=
                    setting->given ? setting->code : spec->reset;
    }
}

void lut_decode(const struct controller *controller, enum kind kind, const struct image *image,
                struct lut *lut)
{
    lut_reset(controller, 0, lut);
    controller->layout->decode(controller, kind, image, lut);
    for (enum field field = 0; field < FIELD_COUNT; field++) {
        const struct field_spec *spec = &controller->fields[field];
        const struct reg *reg = spec->mask ? image_find(image, spec->address) : NULL;
        if (reg && spec->byte < reg->size)
            lut->settings[field] = (struct lut_setting){true, reg->data[spec->byte] & spec->mask};
    }
}

uint8_t controller_default_code(const struct controller *controller, enum field field)
{
    /* No datasheet says what the end option's reset value does. */
    return field == FIELD_END ? NORMAL_END : controller->fields[field].reset;
}

struct reg *image_put_reset(const struct controller *controller, uint8_t address,
                            struct image *image)
{
    struct reg *reg =
        image_put(image, address, NULL, controller_register(controller, address)->size);
    for (enum field field = 0; field < FIELD_COUNT; field++)
        if (holds(controller, address, field))
            reg->data[controller->fields[field].byte] |= controller->fields[field].reset;
    return reg;
}

bool image_lacks_voltages(const struct controller *controller, const struct image *image)
{
    for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
        if (controller->fields[field].mask && !image_find(image, controller->fields[field].address))
            return true;
    return false;
}

void image_add_defaults(const struct controller *controller, struct image *image)
{
    for (const struct register_spec *spec = controller->setting_registers; spec->size; spec++) {
        bool holds_voltage = false;
        for (enum field field = 0; field < VOLTAGE_FIELD_COUNT; field++)
            holds_voltage |= holds(controller, spec->address, field);
        if (holds_voltage || image_find(image, spec->address))
            continue;
        struct reg *reg = image_put(image, spec->address, NULL, spec->size);
        for (enum field field = 0; field < FIELD_COUNT; field++)
            if (holds(controller, spec->address, field))
                reg->data[controller->fields[field].byte] |=
                    controller_default_code(controller, field);
    }
}
