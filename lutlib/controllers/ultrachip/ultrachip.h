/* The command set of UltraChip's controllers, and what their descriptors share. */
#ifndef LUTLIB_CONTROLLERS_ULTRACHIP_ULTRACHIP_H
#define LUTLIB_CONTROLLERS_ULTRACHIP_ULTRACHIP_H

#include "lutlib/controllers/drivers.h"
#include "lutlib/controllers/layouts/layouts.h"

/* The datasheets give the panel setting one byte; drivers for later silicon send a second. */
#define ULTRACHIP_SIDE_REGISTERS                                                                   \
    {0x00, 2, "panel setting"}, {0x03, 1, "power-off sequence"}, {0x06, 3, "booster soft start"},  \
        {0x50, 1, "VCOM and data interval"}, {0x60, 1, "gate and source timing"},                  \
    {                                                                                              \
        0xE3, 1, "power saving"                                                                    \
    }

/* clang-format off */
#define BY_TRANSITION {0x24, 0x22, 0x23, 0x21, 0x20}
#define BY_COLOUR     {0x24, 0x23, 0x22, 0x21, 0x20}
/* The bits DDX of register 50, where that has one byte. */
#define USUAL_POLARITY {0x50, 0x10, 0x20}
/* clang-format on */

/* How the panel setting (PSR) and the data interval (CDI) select register tables for a kind. */
struct ultrachip_setup {
    struct resolution resolutions[4]; /* by PSR bits 7:6 */
    uint8_t psr_black_white_bit;      /* 0 on a chip that has no colour mode */
    /* TRES: both counts, high byte first. */
    uint8_t source_count_bytes;
    uint8_t gate_count_bytes;
    bool has_wide_vcom;     /* a measured VCOM has 7 bits; else 6 */
    struct reg cdi;         /* for an image that has none */
    uint8_t first_register; /* a side register that is sent before all else; or 0 */
};

extern const struct family ultrachip_family;

extern const struct code_table ultrachip_gate_16v_codes;
extern const struct code_table ultrachip_high_11v_codes;
extern const struct code_table ultrachip_low_11v_codes;
extern const struct code_table ultrachip_clamped_vcom_codes;

#endif
