/* What a chip of one family holds, as commands reach it from a capture or from a driver's code. */
#ifndef LUTLIB_IMPORT_CAPTURE_CHIP_H
#define LUTLIB_IMPORT_CAPTURE_CHIP_H

#include "lutlib/import/importer.h"

#define CHIP_ADDRESSES (UINT8_MAX + 1)
/* Of a longer write, such as a picture, only the size counts. */
#define CHIP_KEPT_BYTES 256

/* What a register is to the controllers of a family. */
enum register_role {
    ROLE_NONE,
    ROLE_SIDE,
    ROLE_SETTING,  /* of a waveform, which OTP does not replace */
    ROLE_WAVEFORM, /* a table, or a setting that OTP holds with it */
};

/* May be copied. */
struct chip {
    const struct family *family;
    const uint8_t *roles;
    /* The last write with data. One without a role outlives a reset, as a sign of which chip it is.
     */
    const struct reg_write *held[CHIP_ADDRESSES];
    int control; /* the first byte of the family's control register; -1 where it is not known */
};

struct chip chip_start(struct arena *arena, const struct family *family);
/* What the write would do. */
struct command_effect chip_effect(const struct chip *chip, const struct reg_write *write);
/* The write is not copied. */
void chip_obey(struct chip *chip, const struct reg_write *write);
void chip_reset(struct chip *chip);
/* Whether the command, without data, starts a refresh in either family. */
bool replay_is_refresh(uint8_t address);

#endif
