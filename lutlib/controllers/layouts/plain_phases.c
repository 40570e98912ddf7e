/* Twenty phases and no repeats (SSD1608 datasheet rev 1.1, pages 20 and 21). In order:
 *
 *     levels   a byte for each phase: w2w at the top, then w2b, b2w and b2b
 *     frames   a nibble for each phase, the first one low
 *
 * The chip has no groups. Each four phases count as one, which runs once. */
#include "lutlib/controllers/layouts/layouts.h"

static void encode(const struct controller *controller, enum kind kind, const struct lut *lut,
                   struct image *image)
{
    (void)kind;
    const unsigned phases = controller->stored_groups * GROUP_PHASES;
    uint8_t *table =
        image_put(image, controller->tables->address, NULL, controller->tables->size)->data;
    for (unsigned at = 0; at < phases; at++) {
        const unsigned index = at / GROUP_PHASES;
        const unsigned phase = at % GROUP_PHASES;
        for (enum row row = 0; row < SOURCE_ROW_COUNT; row++)
            table[at] |= (uint8_t)(level_encode(lut->groups[row][index].levels[phase]) << 2 * row);
        table[phases + at / 2] |=
            (uint8_t)((lut->groups[0][index].frames[phase] & 0x0F) << 4 * (at % 2));
    }
}

static void decode(const struct controller *controller, enum kind kind, const struct image *image,
                   struct lut *lut)
{
    (void)kind;
    const unsigned phases = controller->stored_groups * GROUP_PHASES;
    const uint8_t *table = image_data(image, controller->tables->address);
    for (unsigned at = 0; at < phases; at++) {
        for (enum row row = 0; row < ROW_COUNT; row++) { /* VCOM, past the top bit, rests */
            struct lut_group *group = &lut->groups[row][at / GROUP_PHASES];
            group->levels[at % GROUP_PHASES] =
                level_decode(controller, row, (unsigned)table[at] >> 2 * row);
            group->frames[at % GROUP_PHASES] = table[phases + at / 2] >> 4 * (at % 2) & 0x0F;
        }
    }
}

const struct lut_layout plain_phases_layout = {
    .shared_timing = true,
    .group_bytes = GROUP_PHASES,
    .group_legend = "levels, a phase a byte",
    .tail_legend = "frames, two phases a byte",
    .encode = encode,
    .decode = decode,
};
