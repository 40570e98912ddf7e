/* Test patterns, and packing frames into RAM planes. */
#include "programmer/panel/frame.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    uint8_t count;
    uint8_t white;
} shades[KIND_COUNT] = {
    [KIND_FULL] = {2, 1},
    [KIND_PARTIAL] = {2, 1},
    [KIND_COLOR] = {3, 1},
    [KIND_GRAY4] = {4, 3},
};

unsigned frame_shade_count(enum kind kind)
{
    return shades[kind].count;
}

struct frame frame_new(struct resolution size, enum kind kind)
{
    const size_t pixels = (size_t)size.sources * size.gates;
    const struct frame frame = {size, memory_new(pixels, 1)};
    memset(frame.shades, shades[kind].white, pixels);
    return frame;
}

struct frame frame_bars(struct resolution size, enum kind kind, enum bars bars)
{
    const struct frame frame = frame_new(size, kind);
    const unsigned count = shades[kind].count;
    uint8_t *shade = frame.shades;
    for (unsigned y = 0; y < size.gates; y++)
        for (unsigned x = 0; x < size.sources; x++)
            *shade++ = (uint8_t)(bars == BARS_HORIZONTAL ? y * count / size.gates
                                                         : x * count / size.sources);
    return frame;
}

void frame_free(struct frame *frame)
{
    free(frame->shades);
    frame->shades = NULL;
}

static bool row_bit(enum kind kind, unsigned old_shade, unsigned new_shade, enum plane_bit bit)
{
    const unsigned row = kinds[kind].knows_old_colour ? 2 * old_shade + new_shade : new_shade;
    return row >> bit & 1;
}

uint8_t *frame_plane(enum kind kind, const struct frame *from, const struct frame *to,
                     enum plane_bit bit, struct plane_layout layout)
{
    const bool white = row_bit(kind, shades[kind].white, shades[kind].white, bit);
    uint8_t *plane = memory_new(layout.rows, layout.row_bytes);
    memset(plane, white ? 0xFF : 0x00, layout.rows * layout.row_bytes);
    size_t pixel = 0;
    for (size_t y = 0; y < to->size.gates; y++) {
        uint8_t *row = &plane[y * layout.row_bytes + layout.offset_bytes];
        for (size_t x = 0; x < to->size.sources; x++, pixel++)
            if (row_bit(kind, from->shades[pixel], to->shades[pixel], bit) != white)
                row[x / 8] ^= (uint8_t)(0x80 >> x % 8);
    }
    return plane;
}
