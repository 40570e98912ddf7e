/* UltraChip controllers with tables of seven 6-byte groups, and what their descriptors share. */
#ifndef LUTLIB_CONTROLLERS_ULTRACHIP_ULTRACHIP_H
#define LUTLIB_CONTROLLERS_ULTRACHIP_ULTRACHIP_H

#include "lutlib/controllers/controller.h"

#define ULTRACHIP_GROUPS 7
#define ULTRACHIP_TABLE_BYTES 42

/* How the panel setting (PSR) and the data interval (CDI) select register tables for a kind. */
struct ultrachip_setup {
    struct resolution resolutions[4]; /* by PSR bits 7:6 */
    uint8_t psr_black_white_bit;      /* 0 on a chip that has no colour mode */
    /* TRES: both counts, high byte first. */
    uint8_t source_count_bytes;
    uint8_t gate_count_bytes;
    uint8_t cdi_reset;
};

extern const struct family ultrachip_family;
/* The same, with one more side register. Compare families by their `id`. */
extern const struct family uc8175_family;

extern const struct code_table ultrachip_high_11v_codes;
extern const struct code_table ultrachip_low_11v_codes;
extern const struct code_table ultrachip_clamped_vcom_codes;

extern const struct controller uc8151c;
extern const struct controller uc8151d;
extern const struct controller uc8175;
extern const struct controller uc8176;

#endif
