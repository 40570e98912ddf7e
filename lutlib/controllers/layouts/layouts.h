/* The table layouts, and the level byte that they share: two bits a phase, phase A at the top. */
#ifndef LUTLIB_CONTROLLERS_LAYOUTS_LAYOUTS_H
#define LUTLIB_CONTROLLERS_LAYOUTS_LAYOUTS_H

#include "lutlib/controllers/controller.h"

extern const struct lut_layout plain_phases_layout;
extern const struct lut_layout shared_timing_layout;
extern const struct lut_layout shared_timing_without_pairs_layout;
extern const struct lut_layout six_byte_rows_layout;
extern const struct lut_layout seven_byte_rows_layout;
extern const struct lut_layout seven_byte_rows_skipping_layout;

static inline unsigned level_encode(uint8_t level)
{
    return level < LEVEL_VSH2 ? level : 3U;
}

static inline uint8_t level_decode(const struct controller *controller, enum row row, unsigned bits)
{
    return (uint8_t)controller_stored_level(controller, row, bits & 3U);
}

static inline uint8_t levels_encode(const struct lut_group *group)
{
    unsigned byte = 0;
    for (size_t phase = 0; phase < GROUP_PHASES; phase++)
        byte = byte << 2 | level_encode(group->levels[phase]);
    return (uint8_t)byte;
}

static inline void levels_decode(const struct controller *controller, enum row row, uint8_t byte,
                                 struct lut_group *group)
{
    for (unsigned phase = 0; phase < GROUP_PHASES; phase++)
        group->levels[phase] = level_decode(controller, row, (unsigned)byte >> (6 - 2 * phase));
}

#endif
