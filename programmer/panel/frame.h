/* Frames: what a panel is to show, and the RAM planes that take it from one frame to the next. */
#ifndef PROGRAMMER_PANEL_FRAME_H
#define PROGRAMMER_PANEL_FRAME_H

#include <stdint.h>

#include "lutlib/controllers/controller.h"

/* Row by row. A shade is 0 for black and 1 for white, and in `color` 2 for red; in `gray4` it runs
 * from 0 for black to 3 for white. */
struct frame {
    struct resolution size;
    uint8_t *shades;
};

enum bars {
    BARS_HORIZONTAL,
    BARS_VERTICAL,
};

unsigned frame_shade_count(enum kind kind);
/* All white. */
struct frame frame_new(struct resolution size, enum kind kind);
/* One bar of each shade. From one direction to the other, every transition appears once. */
struct frame frame_bars(struct resolution size, enum kind kind, enum bars bars);
/* A zeroed frame is harmless. */
void frame_free(struct frame *frame);

/* A pixel's row of the waveform is 2 x its high bit + its low bit. */
enum plane_bit {
    PLANE_LOW,
    PLANE_HIGH,
};

struct plane_layout {
    size_t row_bytes;
    size_t rows;
    size_t offset_bytes; /* of the frame in each row */
};

/* Eight pixels a byte, the first in bit 7, and white around the frame. The caller frees it. */
uint8_t *frame_plane(enum kind kind, const struct frame *from, const struct frame *to,
                     enum plane_bit bit, struct plane_layout layout);

#endif
