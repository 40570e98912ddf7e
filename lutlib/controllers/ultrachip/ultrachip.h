/* UltraChip controllers with tables of seven 6-byte groups, and what their descriptors share. */
#ifndef LUTLIB_CONTROLLERS_ULTRACHIP_ULTRACHIP_H
#define LUTLIB_CONTROLLERS_ULTRACHIP_ULTRACHIP_H

#include "lutlib/controllers/controller.h"

#define ULTRACHIP_GROUPS 7
#define ULTRACHIP_TABLE_BYTES 42

/* How the panel setting (PSR) and the data interval (CDI) select register tables for a kind. */
struct ultrachip_setup {
    struct resolution resolutions[4]; /* by PSR bits 7:6; zeros where they are not known */
    uint8_t psr_black_white_bit;      /* 0 on a chip that has no colour mode */
    /* TRES, for any other size: both counts, high byte first. The order is the UC8175's, and that
     * of two UC8176 dumps; for the UC8151 it is inferred. */
    uint8_t source_count_bytes;
    uint8_t gate_count_bytes;
    uint8_t cdi_reset;
    uint8_t ddx[KIND_COUNT]; /* with these, a RAM bit of 1 is white, or red in the red plane */
};

extern const struct family ultrachip_family;

extern const struct code_table ultrachip_high_11v_codes;
extern const struct code_table ultrachip_low_11v_codes;
extern const struct code_table ultrachip_clamped_vcom_codes;

extern const struct controller uc8151c;
extern const struct controller uc8151d;
extern const struct controller uc8175;
extern const struct controller uc8176;

#endif
