/* An image taken apart, with no bit lost: encoding what was decoded gives the same bytes. */
#ifndef LUTLIB_CONTROLLERS_LUT_H
#define LUTLIB_CONTROLLERS_LUT_H

#include <stdbool.h>
#include <stdint.h>

#include "lutlib/controllers/terms.h"

#define GROUP_PHASES 4
#define GROUP_PAIRS 2
#define LUT_MAX_GROUPS 12

/* Everything of a waveform that is not a table. Each controller has some of them. */
enum field {
    FIELD_VGH,
    FIELD_VSH1,
    FIELD_VSH2,
    FIELD_VSL,
    FIELD_VCOM,
    FIELD_VGL,  /* only where it is not tied to VGH */
    FIELD_RATE, /* only where one rate serves the whole table; see rates.h */
    FIELD_END,
    FIELD_GATES, /* their number less one; only where the rate depends on it */
    FIELD_SUPPLY,
    FIELD_VCOM_HV,
    FIELD_ST_XON, /* all gates on; see controller_xon_bit() */
    FIELD_ST_CHV, /* bit n: high VCOM during group n */
    FIELD_EOPT,
    FIELD_LUT_OPTION,
    FIELD_SUPPLY_OPTION,
    FIELD_VCOM_SLEW,
    FIELD_KW_OPTION,
    FIELD_SCAN,
    FIELD_COUNT,
    VOLTAGE_FIELD_COUNT = FIELD_RATE,
};

struct lut_setting {
    bool given;    /* else its register is not written, unless for another field's sake */
    uint32_t code; /* see struct field_spec; the reset value if not given */
};

/* One hardware group of one row: ((A B) x pair_times[0], (C D) x pair_times[1]) x times. */
struct lut_group {
    uint8_t levels[GROUP_PHASES]; /* enum level */
    uint8_t frames[GROUP_PHASES];
    uint16_t pair_times[GROUP_PAIRS]; /* how often it runs; 1 on a chip without SR */
    uint16_t times;                   /* how often it runs */
    uint8_t rate_code;                /* only where each group has its rate */
    bool xon[GROUP_PAIRS];            /* likewise; other chips have FIELD_ST_XON */
};

struct lut {
    /* With shared timing, all rows agree in everything but their levels. Rows that the chip
     * serves from one table are equal, and a row without a table is zero. */
    struct lut_group groups[ROW_COUNT][LUT_MAX_GROUPS];
    struct lut_setting settings[FIELD_COUNT];
};

/* Frames in one run of the group. */
uint32_t lut_group_frames(const struct lut_group *group);
/* Whether it has frames, and runs at least once. */
bool lut_group_is_used(const struct lut_group *group);
/* Whether two groups agree in all but their levels. */
bool lut_group_same_timing(const struct lut_group *a, const struct lut_group *b);
/* The voltage that a level drives; FIELD_COUNT for VSS and FLOAT. */
enum field level_field(enum level level);

#endif
