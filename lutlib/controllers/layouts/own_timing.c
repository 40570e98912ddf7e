/* Rows that each have their own timing, in a table each or at offsets in one. Counts of runs are
 * stored as they are. A group has one of two forms:
 *
 *     6 bytes  a level byte, four frame counts, runs (UC8151c datasheet rev 0.1, pages 16 and 17)
 *     7 bytes  runs, four phases of a level in bits 7:6 and frames in bits 5:0, runs of A and B,
 *              runs of C and D (UC8253c datasheet A0.61, page 22; SSD1683 rev 1.0, page 16) */
#include <string.h>

#include "lutlib/controllers/layouts/layouts.h"

#define SHORT_GROUP 6
#define LONG_GROUP 7
#define LEVEL_SHIFT 6
#define FRAMES_MASK 0x3F

static void encode_short(const struct lut_group *group, uint8_t *bytes)
{
    bytes[0] = levels_encode(group);
    memcpy(&bytes[1], group->frames, GROUP_PHASES);
    bytes[5] = (uint8_t)group->times;
}

static void encode_long(const struct lut_group *group, uint8_t *bytes)
{
    *bytes++ = (uint8_t)group->times;
    for (unsigned phase = 0; phase < GROUP_PHASES; phase++)
        *bytes++ = (uint8_t)(level_encode(group->levels[phase]) << LEVEL_SHIFT |
                             (group->frames[phase] & FRAMES_MASK));
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++)
        *bytes++ = (uint8_t)group->pair_times[pair];
}

static void decode_short(const struct controller *controller, enum row row, const uint8_t *bytes,
                         struct lut_group *group)
{
    levels_decode(controller, row, bytes[0], group);
    memcpy(group->frames, &bytes[1], GROUP_PHASES);
    group->times = bytes[5];
}

static void decode_long(const struct controller *controller, enum row row, const uint8_t *bytes,
                        struct lut_group *group)
{
    group->times = *bytes++;
    for (unsigned phase = 0; phase < GROUP_PHASES; phase++, bytes++) {
        group->levels[phase] = level_decode(controller, row, *bytes >> LEVEL_SHIFT);
        group->frames[phase] = *bytes & FRAMES_MASK;
    }
    for (unsigned pair = 0; pair < GROUP_PAIRS; pair++)
        group->pair_times[pair] = *bytes++;
}

static void encode(const struct controller *controller, enum kind kind, const struct lut *lut,
                   struct image *image)
{
    const struct table_form form = controller_form(controller, kind);
    const size_t group_bytes = controller->layout->group_bytes;
    for (const struct register_spec *table = form.tables; table->size; table++) {
        struct reg *reg = image_put(image, table->address, NULL, table->size);
        for (enum row row = 0; row < ROW_COUNT; row++) {
            if (controller->row_tables[kind][row] != table->address)
                continue;
            uint8_t *bytes = &reg->data[controller->row_offsets[kind][row]];
            for (size_t i = 0; i < form.stored_groups; i++, bytes += group_bytes)
                (group_bytes == LONG_GROUP ? encode_long : encode_short)(&lut->groups[row][i],
                                                                         bytes);
        }
    }
}

static void decode(const struct controller *controller, enum kind kind, const struct image *image,
                   struct lut *lut)
{
    const size_t groups = controller_form(controller, kind).stored_groups;
    const size_t group_bytes = controller->layout->group_bytes;
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const uint8_t address = controller->row_tables[kind][row];
        const uint8_t *bytes = image_data(image, address) + controller->row_offsets[kind][row];
        for (size_t i = 0; address && i < groups; i++, bytes += group_bytes)
            (group_bytes == LONG_GROUP ? decode_long : decode_short)(controller, row, bytes,
                                                                     &lut->groups[row][i]);
    }
}

const struct lut_layout six_byte_rows_layout = {
    .gaps_end_table = true,
    .counts_from_zero = true,
    .group_bytes = SHORT_GROUP,
    .group_legend = "a group a line: levels, four frame counts, runs",
    .tail_legend = "all gates on, high VCOM",
    .encode = encode,
    .decode = decode,
};

#define LONG_GROUPS                                                                                \
    .counts_from_zero = true, .group_bytes = LONG_GROUP,                                           \
    .group_legend = "a group a line: runs, phases A to D as level and frames, runs of AB and CD",  \
    .tail_legend = "frame rate, all gates on", .encode = encode, .decode = decode

const struct lut_layout seven_byte_rows_layout = {.gaps_end_table = true, LONG_GROUPS};
const struct lut_layout seven_byte_rows_skipping_layout = {LONG_GROUPS};
