/* The table layouts, and the level byte that they share: two bits a phase, phase A at the top. */
#ifndef LUTLIB_CONTROLLERS_LAYOUTS_LAYOUTS_H
#define LUTLIB_CONTROLLERS_LAYOUTS_LAYOUTS_H

#include "lutlib/controllers/controller.h"

extern const struct lut_layout shared_timing_layout;
extern const struct lut_layout six_byte_rows_layout;

static inline uint8_t levels_encode(const struct lut_group *group)
{
    unsigned byte = 0;
    for (size_t phase = 0; phase < GROUP_PHASES; phase++)
        byte = byte << 2 | (group->levels[phase] < 3 ? group->levels[phase] : 3U);
    return (uint8_t)byte;
}

static inline void levels_decode(const struct controller *controller, enum row row, uint8_t byte,
                                 struct lut_group *group)
{
    for (unsigned phase = 0; phase < GROUP_PHASES; phase++) {
        const enum level code = (unsigned)byte >> (6 - 2 * phase) & 3U;
        group->levels[phase] =
            (uint8_t)(code < 3 ? code : controller_stored_level(controller, row, code));
    }
}

#endif
