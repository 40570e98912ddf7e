/* UltraChip tables, and how they are loaded (UC8151c datasheet rev 0.1, pages 16 and 17).
 *
 * A group is a level byte, four frame counts, and the number of runs, which is stored as it is. */
#include "lutlib/controllers/ultrachip/ultrachip.h"

#include <string.h>

#include "lutlib/controllers/levels.h"

enum {
    GROUP_BYTES = 6,

    PSR = 0x00,
    PSR_RESET = 0x0F,
    PSR_RESOLUTION_SHIFT = 6,
    PSR_REGISTER_TABLES = 0x20,
    PSR_NO_SOFT_RESET = 0x01,
    CDI = 0x50,
    CDI_DDX_0 = 0x10, /* a 1 is white */
    CDI_DDX_1 = 0x20, /* with three colours a 0 is red; else it chooses how pixels get a table */
    TRES = 0x61,
    DISPLAY_REFRESH = 0x12,
    UC8175_UNLISTED = 0xD2, /* in no datasheet; its drivers send it before all else */
};

/* Codes past the top of a series are listed, and mean the top voltage. */
static const struct code_run high_11v_runs[] = {
    {0x00, 0x2B, 1, 2400, 200, false},
    {0x2C, 0x3F, 1, 11000, 0, true},
};
static const struct code_run low_11v_runs[] = {
    {0x00, 0x2B, 1, -2400, -200, false},
    {0x2C, 0x3F, 1, -11000, 0, true},
};
static const struct code_run clamped_vcom_runs[] = {
    {0x00, 0x3A, 1, -100, -50, false},
    {0x3B, 0x3F, 1, -3000, 0, true},
};

const struct code_table ultrachip_high_11v_codes = CODE_TABLE(high_11v_runs);
const struct code_table ultrachip_low_11v_codes = CODE_TABLE(low_11v_runs);
const struct code_table ultrachip_clamped_vcom_codes = CODE_TABLE(clamped_vcom_runs);

static void encode_table(const struct lut_group *groups, uint8_t *bytes)
{
    for (size_t index = 0; index < ULTRACHIP_GROUPS; index++, bytes += GROUP_BYTES) {
        bytes[0] = levels_encode(&groups[index]);
        memcpy(&bytes[1], groups[index].frames, GROUP_PHASES);
        bytes[5] = (uint8_t)groups[index].times;
    }
}

static void encode(const struct controller *controller, enum kind kind, const struct lut *lut,
                   struct image *image)
{
    for (const struct register_spec *table = controller->tables; table->size; table++) {
        struct reg *reg = image_put(image, table->address, NULL, table->size);
        for (enum row row = 0; row < ROW_COUNT; row++)
            if (controller->row_tables[kind][row] == table->address)
                encode_table(lut->groups[row], reg->data);
    }
}

static void decode(const struct controller *controller, enum kind kind, const struct image *image,
                   struct lut *lut)
{
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const uint8_t address = controller->row_tables[kind][row];
        const struct reg *reg = address ? image_find(image, address) : NULL;
        uint8_t table[REGISTER_MAX_BYTES] = {0};
        if (reg)
            memcpy(table, reg->data, reg->size);
        for (size_t index = 0; index < ULTRACHIP_GROUPS; index++) {
            const uint8_t *bytes = &table[GROUP_BYTES * index];
            struct lut_group *group = &lut->groups[row][index];
            levels_decode(controller, row, bytes[0], group);
            memcpy(group->frames, &bytes[1], GROUP_PHASES);
            group->times = bytes[5];
        }
    }
}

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
static uint8_t *put_or_default(struct image *writes, const struct image *image, uint8_t address,
                               uint8_t default_byte)
{
    const struct reg *given = image_find(image, address);
    return image_put(writes, address, given ? given->data : &default_byte, given ? given->size : 1)
        ->data;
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

    if (image_find(image, UC8175_UNLISTED))
        put_or_default(writes, image, UC8175_UNLISTED, 0);
    uint8_t *psr = put_or_default(writes, image, PSR,
                                  (uint8_t)(PSR_RESET | resolution_bits(setup, resolution)));
    *psr |= PSR_REGISTER_TABLES | PSR_NO_SOFT_RESET | setup->psr_black_white_bit;
    if (kind == KIND_COLOR)
        *psr ^= setup->psr_black_white_bit;
    if (resolution.sources > 0)
        put_resolution(setup, resolution, writes);
    uint8_t *cdi = put_or_default(writes, image, CDI, setup->cdi_reset);
    if (kind != KIND_COLOR)
        *cdi = (uint8_t)((*cdi & ~CDI_DDX_1) |
                         (controller->row_tables[kind][ROW_B2B] ? 0 : CDI_DDX_1));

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

/* The datasheets give PSR one byte; drivers for later silicon send a second. */
/* clang-format off */
#define SIDE_REGISTERS                      \
    {PSR, 2, "panel setting"},              \
    {0x03, 1, "power-off sequence"},        \
    {0x06, 3, "booster soft start"},        \
    {CDI, 1, "VCOM and data interval"},     \
    {0x60, 1, "gate and source timing"},    \
    {0xE3, 1, "power saving"}

#define FAMILY(allowed) {                                   \
    .id = FAMILY_ULTRACHIP,                                 \
    .name = "UltraChip",                                    \
    .level_names = {"GND", "VDH", "VDL", "VDHR", "FLOAT"},  \
    .says_field_aliases = true,                             \
    .side_registers = (allowed),                            \
    .gaps_end_table = true,                                 \
    .polarity = {CDI, CDI_DDX_0, CDI_DDX_1},                \
    .encode = encode,                                       \
    .decode = decode,                                       \
    .load = load,                                           \
}
/* clang-format on */

static const struct register_spec side_registers[] = {SIDE_REGISTERS, {0}};
static const struct register_spec uc8175_side_registers[] = {
    SIDE_REGISTERS, {UC8175_UNLISTED, 1, "undocumented; drivers send 3F"}, {0}};

const struct family ultrachip_family = FAMILY(side_registers);
const struct family uc8175_family = FAMILY(uc8175_side_registers);
