/* The table of command 0x32, and how it is loaded (SSD1680 datasheet rev 0.14, pages 13 to 15).
 *
 *     0..59     levels: a byte for each of 5 rows x 12 groups
 *     60..143   timing: for each group TP A, TP B, SR AB, TP C, TP D, SR CD, RP
 *     144..149  frame rate: a nibble for each group, the first one high
 *     150..152  XON: two bits for each group, the first ones high
 *
 * SR and RP store one less than the number of runs. */
#include "lutlib/controllers/solomon/solomon.h"

#include <string.h>

#include "lutlib/controllers/levels.h"

enum {
    TIMING_OFFSET = 60,
    TIMING_BYTES = 7,
    PAIR_BYTES = 3,
    RATE_OFFSET = 144,
    XON_OFFSET = 150,

    UPDATE_CONTROL = 0x22,
    ACTIVATE = 0x20,
    /* Power up, drive, power down. F7 and FF would first replace the table from OTP. */
    UPDATE_MODE_1 = 0xC7,
    UPDATE_MODE_2 = 0xCF,
};

static unsigned rate_shift(unsigned index)
{
    return index % 2 ? 0 : 4;
}

static unsigned xon_shift(unsigned index, unsigned pair)
{
    return 7 - 2 * (index % 4) - pair;
}

static void encode(const struct controller *controller, enum kind kind, const struct lut *lut,
                   struct image *image)
{
    (void)controller, (void)kind;
    uint8_t *table = image_put(image, SOLOMON_TABLE, NULL, SOLOMON_TABLE_BYTES)->data;
    for (unsigned index = 0; index < SOLOMON_GROUPS; index++) {
        const struct lut_group *group = &lut->groups[0][index];
        uint8_t *timing = &table[TIMING_OFFSET + TIMING_BYTES * index];
        for (enum row row = 0; row < ROW_COUNT; row++)
            table[SOLOMON_GROUPS * row + index] = levels_encode(&lut->groups[row][index]);
        for (unsigned pair = 0; pair < GROUP_PAIRS; pair++, timing += PAIR_BYTES) {
            memcpy(timing, &group->frames[2 * pair], 2);
            timing[2] = (uint8_t)(group->pair_times[pair] - 1);
            table[XON_OFFSET + index / 4] |= (uint8_t)(group->xon[pair] << xon_shift(index, pair));
        }
        *timing = (uint8_t)(group->times - 1);
        table[RATE_OFFSET + index / 2] |= (uint8_t)((group->rate_code & 0x0F) << rate_shift(index));
    }
}

static void decode(const struct controller *controller, enum kind kind, const struct image *image,
                   struct lut *lut)
{
    (void)kind;
    uint8_t table[SOLOMON_TABLE_BYTES] = {0};
    const struct reg *reg = image_find(image, SOLOMON_TABLE);
    if (reg)
        memcpy(table, reg->data, reg->size);
    for (unsigned index = 0; index < SOLOMON_GROUPS; index++) {
        struct lut_group group = {.rate_code =
                                      table[RATE_OFFSET + index / 2] >> rate_shift(index) & 0x0F};
        const uint8_t *timing = &table[TIMING_OFFSET + TIMING_BYTES * index];
        for (unsigned pair = 0; pair < GROUP_PAIRS; pair++, timing += PAIR_BYTES) {
            memcpy(&group.frames[2 * pair], timing, 2);
            group.pair_times[pair] = (uint16_t)(timing[2] + 1);
            group.xon[pair] = table[XON_OFFSET + index / 4] >> xon_shift(index, pair) & 1;
        }
        group.times = (uint16_t)(*timing + 1);
        for (enum row row = 0; row < ROW_COUNT; row++) {
            levels_decode(controller, row, table[SOLOMON_GROUPS * row + index], &group);
            lut->groups[row][index] = group;
        }
    }
}

/* Reduces glitches where VCOM swings (page 27). */
static const struct reg vcom_swing = {0x2B, 2, {0x04, 0x63}};

static bool swings_vcom(const struct controller *controller, enum kind kind,
                        const struct image *image)
{
    struct lut lut;
    decode(controller, kind, image, &lut);
    for (size_t index = 0; index < SOLOMON_GROUPS; index++) {
        const struct lut_group *group = &lut.groups[ROW_VCOM][index];
        for (size_t phase = 0; phase < GROUP_PHASES; phase++)
            if (group->frames[phase] > 0 && group->levels[phase] != LEVEL_VSS)
                return true;
    }
    return false;
}

static void load(const struct controller *controller, enum kind kind, const struct image *image,
                 struct resolution resolution, struct load_sequence *sequence)
{
    (void)resolution;
    const uint8_t update = kind == KIND_PARTIAL ? UPDATE_MODE_2 : UPDATE_MODE_1;
    sequence->lacks_resolution = false;
    sequence->writes = *image;
    image_add_defaults(controller, &sequence->writes);
    if (swings_vcom(controller, kind, image))
        image_put(&sequence->writes, vcom_swing.address, vcom_swing.data, vcom_swing.size);
    sequence->refresh.count = 0;
    image_put(&sequence->refresh, UPDATE_CONTROL, &update, 1);
    image_put(&sequence->refresh, ACTIVATE, NULL, 0);
}

static const struct register_spec side_registers[] = {
    {0x0C, 4, "booster soft start"},
    {0x3C, 1, "border waveform"},
    {0},
};

const struct family solomon_family = {
    .id = FAMILY_SOLOMON,
    .name = "Solomon",
    .level_names = {"VSS", "VSH1", "VSL", "VSH2", "FLOAT"},
    .side_registers = side_registers,
    .shared_timing = true,
    .vcom_swing = &vcom_swing,
    .encode = encode,
    .decode = decode,
    .load = load,
};
