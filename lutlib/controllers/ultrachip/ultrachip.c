/* How tables are loaded and run (UC8151c datasheet rev 0.1), and what drivers send. */
#include "lutlib/controllers/ultrachip/ultrachip.h"

enum {
    PSR = 0x00,
    PSR_RESET = 0x0F,
    PSR_RESOLUTION_SHIFT = 6,
    PSR_REGISTER_TABLES = 0x20,
    PSR_NO_SOFT_RESET = 0x01,
    CDI = 0x50,
    TRES = 0x61,
    DISPLAY_REFRESH = 0x12,
};

const struct code_table ultrachip_gate_16v_codes = CODE_TABLE({0, 3, 1, 16000, -1000, false});
/* Codes past the top of a series are listed, and mean the top voltage. */
const struct code_table ultrachip_high_11v_codes =
    CODE_TABLE({0x00, 0x2B, 1, 2400, 200, false}, {0x2C, 0x3F, 1, 11000, 0, true});
const struct code_table ultrachip_low_11v_codes =
    CODE_TABLE({0x00, 0x2B, 1, -2400, -200, false}, {0x2C, 0x3F, 1, -11000, 0, true});
const struct code_table ultrachip_clamped_vcom_codes =
    CODE_TABLE({0x00, 0x3A, 1, -100, -50, false}, {0x3B, 0x3F, 1, -3000, 0, true});

/* The PSR bits of the smallest listed size that holds the panel; the reset value's if none does. */
static unsigned resolution_bits(const struct ultrachip_setup *setup, struct resolution panel)
{
    unsigned best = 0;
    unsigned best_pixels = UINT32_MAX;
    for (unsigned code = 0; panel.sources > 0 && code < COUNT_OF(setup->resolutions); code++) {
        const struct resolution size = setup->resolutions[code];
        if (size.sources >= panel.sources && size.gates >= panel.gates &&
            size.sources * size.gates < best_pixels) {
            best = code;
            best_pixels = size.sources * size.gates;
        }
    }
    return best << PSR_RESOLUTION_SHIFT;
}

/* Sent even where PSR gives the same size: OTP can hold a default for TRES, which outranks PSR. */
static void put_resolution(const struct ultrachip_setup *setup, struct resolution panel,
                           struct image *writes)
{
    /* The register counts sources in whole bytes of a line. */
    const unsigned counts =
        (panel.sources + 7) / 8 * 8 << 8 * setup->gate_count_bytes | panel.gates;
    struct reg *reg =
        image_put(writes, TRES, NULL, (size_t)setup->source_count_bytes + setup->gate_count_bytes);
    for (unsigned i = 0; i < reg->size; i++)
        reg->data[i] = (uint8_t)(counts >> 8 * (reg->size - 1 - i));
}

/* Appends the image's own register, or else the default, and gives its first byte. */
static uint8_t *put_or_default(struct image *writes, const struct image *image,
                               const struct reg *by_default)
{
    const struct reg *given = image_find(image, by_default->address);
    const struct reg *reg = given ? given : by_default;
    return image_put(writes, reg->address, reg->data, reg->size)->data;
}

static void load(const struct controller *controller, enum kind kind, const struct image *image,
                 struct resolution resolution, struct load_sequence *sequence)
{
    const struct ultrachip_setup *setup = controller->setup;
    struct image *writes = &sequence->writes;
    struct image complete = *image;
    image_add_defaults(controller, &complete);
    writes->count = 0;
    sequence->lacks_resolution = resolution.sources == 0 && !image_find(image, PSR);

    if (setup->first_register && image_find(image, setup->first_register))
        put_or_default(writes, image, image_find(image, setup->first_register));
    uint8_t *psr = put_or_default(
        writes, image,
        &(struct reg){PSR, 1, {(uint8_t)(PSR_RESET | resolution_bits(setup, resolution))}});
    *psr |= PSR_REGISTER_TABLES | PSR_NO_SOFT_RESET | setup->psr_black_white_bit;
    if (kind == KIND_COLOR)
        *psr ^= setup->psr_black_white_bit;
    if (resolution.sources > 0)
        put_resolution(setup, resolution, writes);
    uint8_t *cdi = put_or_default(writes, image, &setup->cdi);
    /* Without red, the bit of its polarity chooses how pixels get a table. */
    const uint8_t by_change = controller->polarity.red_is_0;
    if (kind != KIND_COLOR)
        *cdi = (uint8_t)((*cdi & ~by_change) |
                         (controller->row_tables[kind][ROW_B2B] ? 0 : by_change));

    /* Settings first, then the tables. */
    for (int tables = 0; tables <= 1; tables++) {
        for (size_t i = 0; i < complete.count; i++) {
            const struct reg *reg = &complete.registers[i];
            const bool is_table = register_spec_find(controller->tables, reg->address) != NULL;
            if (is_table == tables && !image_find(writes, reg->address))
                image_put(writes, reg->address, reg->data, reg->size);
        }
    }
    sequence->refresh.count = 0;
    image_put(&sequence->refresh, DISPLAY_REFRESH, NULL, 0);
}

static struct kind_guess selected_kind(const struct controller *controller,
                                       const struct image *image)
{
    const uint8_t black_white = controller->setup->psr_black_white_bit;
    const struct reg *reg = image_find(image, black_white ? PSR : CDI);
    if (!reg)
        return (struct kind_guess){KIND_COUNT, NULL};
    if (!black_white && reg->data[0] & controller->polarity.red_is_0)
        return (struct kind_guess){KIND_PARTIAL, "register 50 leaves unchanged pixels undriven"};
    if (!black_white)
        return (struct kind_guess){KIND_FULL, "register 50 drives every pixel"};
    if ((reg->data[0] & (PSR_REGISTER_TABLES | black_white)) == PSR_REGISTER_TABLES)
        return (struct kind_guess){KIND_COLOR, "register 00 selects three colours"};
    return (struct kind_guess){KIND_FULL, NULL};
}

static struct command_effect effect(uint8_t address, size_t size, int psr)
{
    return (struct command_effect){
        .resets = address == PSR && size > 0 && !(psr & PSR_NO_SOFT_RESET),
        .refreshes = address == DISPLAY_REFRESH,
        .runs_from_otp = psr >= 0 && !(psr & PSR_REGISTER_TABLES),
    };
}

#define TABLE_BYTES SPLIT_GROUP_BYTES, SPLIT_MOST_BYTES

static const struct driver_register driver_registers[] = {
    {SPLIT_POWER_REGISTER, 4, 5, {"PWR", "POWER_SETTING"}, "pwr", 0},
    {SPLIT_RATE_REGISTER, 1, 1, {"PLL", "PLL_CONTROL"}, "pll", 0xFF},
    {0x82, 1, 1, {"VDCS", "VCM_DC_SETTING", "VCOM_DC_SETTING"}, "vdcs", 0xFF},
    {CDI, 1, 1, {"CDI"}, "cdi", 0x0F},
    {0x60, 1, 1, {NULL}, "tcon", 0xFF},
    {SPLIT_VCOM, TABLE_BYTES, {"LUT_VCOM", "LUTC", "LUT_FOR_VCOM"}, "lutc", 0},
    {SPLIT_WW, TABLE_BYTES, {"LUT_WW", "LUTWW"}, "lutww", 0},
    {SPLIT_BW, TABLE_BYTES, {"LUT_BW", "LUTBW", "LUTKW"}, "lutkw", 0},
    {SPLIT_WB, TABLE_BYTES, {"LUT_WB", "LUTWB", "LUTWK"}, "lutwk", 0},
    {SPLIT_BB, TABLE_BYTES, {"LUT_BB", "LUTBB", "LUTKK"}, "lutkk", 0},
    {SPLIT_BORDER, TABLE_BYTES, {NULL}, "lutbd", 0},
    {PSR, 1, 2, {"PSR", "PANEL_SETTING"}, NULL, 0},
    {0},
};

const struct family ultrachip_family = {
    .name = "UltraChip",
    .level_names = {"GND", "VDH", "VDL", "VDHR", "FLOAT"},
    .says_field_aliases = true,
    .splits_tables = true,
    .load = load,
    .selected_kind = selected_kind,
    .drivers = {driver_registers, ultrachip_lookalikes, 0x06, PSR, effect},
};
