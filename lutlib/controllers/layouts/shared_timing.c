/* One table whose rows share their timing (SSD1680 datasheet rev 0.14, pages 13 to 15). In order:
 *
 *     levels      a byte for each group, row by row
 *     timing      for each group TP A, TP B, SR AB, TP C, TP D, SR CD, RP
 *     frame rate  a nibble for each group, the first one high
 *     XON         two bits for each group, the first ones high
 *
 * SR and RP store one less than the number of runs. */
#include <string.h>

#include "lutlib/controllers/layouts/layouts.h"

#define TIMING_BYTES 7
#define PAIR_BYTES 3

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
    (void)kind;
    const size_t groups = controller->stored_groups;
    uint8_t *table =
        image_put(image, controller->tables->address, NULL, controller->tables->size)->data;
    uint8_t *rates = &table[(ROW_COUNT + TIMING_BYTES) * groups];
    uint8_t *xon = &rates[(groups + 1) / 2];
    for (unsigned index = 0; index < groups; index++) {
        const struct lut_group *group = &lut->groups[0][index];
        uint8_t *timing = &table[ROW_COUNT * groups + TIMING_BYTES * index];
        for (enum row row = 0; row < ROW_COUNT; row++)
            table[groups * row + index] = levels_encode(&lut->groups[row][index]);
        for (unsigned pair = 0; pair < GROUP_PAIRS; pair++, timing += PAIR_BYTES) {
            memcpy(timing, &group->frames[2 * pair], 2);
            timing[2] = (uint8_t)(group->pair_times[pair] - 1);
            xon[index / 4] |= (uint8_t)(group->xon[pair] << xon_shift(index, pair));
        }
        *timing = (uint8_t)(group->times - 1);
        rates[index / 2] |= (uint8_t)((group->rate_code & 0x0F) << rate_shift(index));
    }
}

static void decode(const struct controller *controller, enum kind kind, const struct image *image,
                   struct lut *lut)
{
    (void)kind;
    const size_t groups = controller->stored_groups;
    const uint8_t *table = image_data(image, controller->tables->address);
    const uint8_t *rates = &table[(ROW_COUNT + TIMING_BYTES) * groups];
    const uint8_t *xon = &rates[(groups + 1) / 2];
    for (unsigned index = 0; index < groups; index++) {
        struct lut_group group = {.rate_code = rates[index / 2] >> rate_shift(index) & 0x0F};
        const uint8_t *timing = &table[ROW_COUNT * groups + TIMING_BYTES * index];
        for (unsigned pair = 0; pair < GROUP_PAIRS; pair++, timing += PAIR_BYTES) {
            memcpy(&group.frames[2 * pair], timing, 2);
            group.pair_times[pair] = (uint16_t)(timing[2] + 1);
            group.xon[pair] = xon[index / 4] >> xon_shift(index, pair) & 1;
        }
        group.times = (uint16_t)(*timing + 1);
        for (enum row row = 0; row < ROW_COUNT; row++) {
            levels_decode(controller, row, table[groups * row + index], &group);
            lut->groups[row][index] = group;
        }
    }
}

const struct lut_layout shared_timing_layout = {
    .shared_timing = true,
    .group_bytes = TIMING_BYTES,
    .group_legend = "a group a line: frames A, B, SR, frames C, D, SR, RP",
    .tail_legend = "frame rates, all gates on",
    .encode = encode,
    .decode = decode,
};
