/* A table for each row (UC8151c datasheet rev 0.1, pages 16 and 17). A group is a level byte, four
 * frame counts, and the number of runs, which is stored as it is. */
#include <string.h>

#include "lutlib/controllers/layouts/layouts.h"

#define GROUP_BYTES 6

static void encode_row(const struct lut_group *groups, size_t count, uint8_t *bytes)
{
    for (size_t index = 0; index < count; index++, bytes += GROUP_BYTES) {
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
                encode_row(lut->groups[row], controller->stored_groups, reg->data);
    }
}

static void decode(const struct controller *controller, enum kind kind, const struct image *image,
                   struct lut *lut)
{
    for (enum row row = 0; row < ROW_COUNT; row++) {
        const uint8_t address = controller->row_tables[kind][row];
        const uint8_t *bytes = image_data(image, address);
        for (size_t i = 0; address && i < controller->stored_groups; i++, bytes += GROUP_BYTES) {
            struct lut_group *group = &lut->groups[row][i];
            levels_decode(controller, row, bytes[0], group);
            memcpy(group->frames, &bytes[1], GROUP_PHASES);
            group->times = bytes[5];
        }
    }
}

const struct lut_layout six_byte_rows_layout = {
    .gaps_end_table = true,
    .group_bytes = GROUP_BYTES,
    .group_legend = "a group a line: levels, four frame counts, runs",
    .tail_legend = "all gates on, high VCOM",
    .encode = encode,
    .decode = decode,
};
