/* The chips that a virtual panel can hold. These figures are taken from the datasheets afresh, and
 * not from lutlib's descriptors, so that a mistake there is not repeated here. */
#ifndef PROGRAMMER_SIM_CHIPS_H
#define PROGRAMMER_SIM_CHIPS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A named part of the OTP. The parts follow each other from address 0. */
struct sim_region {
    const char *name; /* its key in the file; NULL ends a list */
    size_t size;      /* 0 on a chip that lacks it */
};

struct sim_part;

struct sim_chip {
    const char *name;
    const char *sister; /* the chip most easily fitted in its place */
    const struct sim_model *model;
    const struct sim_region *regions;
    unsigned ram_columns; /* bytes */
    unsigned ram_rows;
    unsigned lowest_vpp_mv;  /* with less, a burn is refused */
    unsigned highest_vpp_mv; /* more damages it */
    const char *lacks;       /* the opcodes of its model that it does not have; or NULL */
    bool is_write_only;
    bool sleeps_idle; /* its datasheet does not say that BUSY shows deep sleep */
    bool needs_select_each_byte;
    const struct solomon_design *solomon;
    const struct ultrachip_design *design;
    void (*preset_vcom)(struct sim_part *); /* for the option factory-vcom; or NULL */
};

/* Every `const struct sim_chip` in chips/, by name; the build lists them. Ends with NULL. */
extern const struct sim_chip *const sim_chips[];

/* In any case; else NULL. */
const struct sim_chip *sim_chip_find(const char *name);
size_t sim_chip_region_at(const struct sim_chip *chip, size_t region);
size_t sim_chip_otp_size(const struct sim_chip *chip);

#endif
