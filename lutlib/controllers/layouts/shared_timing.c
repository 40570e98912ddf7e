/* One table whose rows share their timing (SSD1680 datasheet rev 0.14, pages 13 to 15; SSD1677
 * datasheet rev 1.0, pages 15 to 17). In order:
 *
 *     levels      a byte for each group, row by row
 *     timing      for each group TP A, TP B, SR AB, TP C, TP D, SR CD, RP; older chips have no SR
 *     frame rate  a nibble for each group, the first one high; only where each has its own
 *     XON         two bits for each group, the first ones high; only on chips with SR
 *
 * SR and RP store one less than the number of runs. A table that ends before the rates or XON
 * has zeros in their place, which mean nothing to its chip. */
#include <string.h>

#include "lutlib/controllers/layouts/layouts.h"

#define TIMING_BYTES 7
#define TIMING_BYTES_WITHOUT_PAIRS 5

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
    const bool has_pairs = controller->layout->group_bytes == TIMING_BYTES;
    uint8_t *table =
        image_put(image, controller->tables->address, NULL, controller->tables->size)->data;
    uint8_t *timing = &table[ROW_COUNT * groups];
    uint8_t *rates = &timing[controller->layout->group_bytes * groups];
    uint8_t *xon = &rates[(groups + 1) / 2];
    for (unsigned index = 0; index < groups; index++) {
        const struct lut_group *group = &lut->groups[0][index];
        for (enum row row = 0; row < ROW_COUNT; row++)
            table[groups * row + index] = levels_encode(&lut->groups[row][index]);
        for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
            timing = mempcpy(timing, &group->frames[2 * pair], 2);
            if (!has_pairs)
                continue;
            *timing++ = (uint8_t)(group->pair_times[pair] - 1);
            xon[index / 4] |= (uint8_t)(group->xon[pair] << xon_shift(index, pair));
        }
        *timing++ = (uint8_t)(group->times - 1);
        if (controller->rate.per_group)
            rates[index / 2] |= (uint8_t)((group->rate_code & 0x0F) << rate_shift(index));
    }
}

static void decode(const struct controller *controller, enum kind kind, const struct image *image,
                   struct lut *lut)
{
    (void)kind;
    const size_t groups = controller->stored_groups;
    const bool has_pairs = controller->layout->group_bytes == TIMING_BYTES;
    const uint8_t *table = image_data(image, controller->tables->address);
    const uint8_t *timing = &table[ROW_COUNT * groups];
    const uint8_t *rates = &timing[controller->layout->group_bytes * groups];
    const uint8_t *xon = &rates[(groups + 1) / 2];
    for (unsigned index = 0; index < groups; index++) {
        struct lut_group group = {.rate_code = rates[index / 2] >> rate_shift(index) & 0x0F};
        for (unsigned pair = 0; pair < GROUP_PAIRS; pair++) {
            memcpy(&group.frames[2 * pair], timing, 2);
            timing += 2;
            group.pair_times[pair] = (uint16_t)(has_pairs ? *timing++ + 1 : 1);
            group.xon[pair] = xon[index / 4] >> xon_shift(index, pair) & 1;
        }
        group.times = (uint16_t)(*timing++ + 1);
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

const struct lut_layout shared_timing_without_pairs_layout = {
    .shared_timing = true,
    .group_bytes = TIMING_BYTES_WITHOUT_PAIRS,
    .group_legend = "a group a line: frames A, B, C, D, RP",
    .tail_legend = "frame rates",
    .encode = encode,
    .decode = decode,
};
