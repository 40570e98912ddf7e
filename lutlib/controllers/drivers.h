/* Tables as drivers send them: joined in one register, or split with a register for each row.
 * Exact lengths come from the descriptors. The bounds here take in the lookalikes too. */
#ifndef LUTLIB_CONTROLLERS_DRIVERS_H
#define LUTLIB_CONTROLLERS_DRIVERS_H

#include "lutlib/controllers/controller.h"

enum {
    JOINED_TABLE = 0x32,
    JOINED_LEAST_BYTES = 30,
    JOINED_USUAL_BYTES = 153,
    JOINED_MOST_BYTES = 240,
    JOINED_SPARE_BYTES = 15, /* a little over a table may be spare; far more is something else */

    SPLIT_VCOM = 0x20,
    SPLIT_WW,
    SPLIT_BW,     /* or red */
    SPLIT_WB,     /* or white */
    SPLIT_BB,     /* or black */
    SPLIT_BORDER, /* on a few chips */
    SPLIT_POWER_REGISTER = 0x01,
    SPLIT_RATE_REGISTER = 0x30,
    SPLIT_GROUP_BYTES = 6,
    SPLIT_USUAL_BYTES = 7 * SPLIT_GROUP_BYTES,
    VCOM_OPTION_BYTES = 2, /* after the groups of the VCOM table, or on one chip before them */
    SPLIT_VCOM_BYTES = SPLIT_USUAL_BYTES + VCOM_OPTION_BYTES,
    SPLIT_MOST_BYTES = 10 * SPLIT_GROUP_BYTES,
    SPLIT_NEVER_BYTES = 2 * SPLIT_USUAL_BYTES, /* more than this is no row's table */
    LONG_GROUP_BYTES = 7,
};

/* For messages. */
#define LONG_GROUP_LOOKALIKES "the UC8276 and JD79653A"
#define TABLE_REGISTERS_HINT                                                                       \
    "give the data of register 32 for Solomon chips, or of 20 .. 24 for UltraChip"
#define TABLE_ORDER_HINT                                                                           \
    "for UltraChip give --symbol five arrays in register order (VCOM,WW,BW,WB,BB), or two for "    \
    "the uc8175 (WHITE,BLACK)"

/* What drivers call a register. */
struct driver_register {
    uint8_t address;
    uint8_t least_bytes; /* 0 ends a list */
    uint8_t most_bytes;
    const char *names[4]; /* after a prefix such as `UC8151_`; ends with NULL */
    const char *property; /* in Zephyr's devicetree; or NULL */
    uint8_t int_bits;     /* those that an integer property carries; 0 for a byte string */
};

/* A chip that has no descriptor, so that its tables are named instead of misread. */
struct lookalike {
    const char *chip;       /* such as "the IL3895"; NULL ends a list */
    const char *names[4];   /* ends with NULL */
    const char *difference; /* why no descriptor serves for it */
    uint8_t table_bytes;    /* where no supported chip has that length; else 0 */
};

extern const struct lookalike solomon_lookalikes[], ultrachip_lookalikes[];

/* What a command does to the tables that a chip holds. */
struct command_effect {
    bool resets;
    bool loads_otp; /* in place of the tables and settings */
    bool refreshes;
    bool runs_from_otp; /* leaving the registers as they are */
    bool is_mode_2;
};

/* The first chip whose one table has this length, alone or with its voltages; else NULL. */
const struct controller *joined_chip(size_t size);
/* Whether some chip has a row's table of this length. */
bool is_split_size(size_t size);
bool is_split_register(int64_t address);
/* Whether such a write can be a table. The families use each other's addresses for short
 * commands. */
bool is_split_table(int address, size_t size);
bool family_takes_table(const struct family *family, int address, size_t size);
/* Such as "3F, 03, 04 and 2C": the registers that take what follows the table in OTP. */
const char *joined_tail_registers(struct arena *arena, const struct controller *controller);
/* The shortest table that is padded for the chip, and not refused. */
size_t joined_least_bytes(const struct controller *controller);
/* Of the table with the settings that follow it in OTP, without reserved bytes; else 0. */
size_t joined_packed_bytes(const struct controller *controller);

/* The lookalike whose tables have this length, such as "the IL3895"; else NULL. */
const char *lookalike_by_length(bool split, size_t size);
/* The lookalike that has such a table, by its length or its layout; else NULL. */
const struct lookalike *lookalike_of_table(bool split, const uint8_t *bytes, size_t size);
/* Reports the error, if the name is a lookalike's. */
bool lookalike_refuse(const char *name, struct place place, const char *rule, struct diags *diags);

#define CHIP_WORD_MAX_BYTES 15

/* With a family and nothing else, the word is shaped like a chip's name, and unknown. */
struct chip_word {
    const struct family *family; /* NULL for any other word */
    const struct controller *controller;
    const struct lookalike *lookalike;
};
/* In any letter case. */
struct chip_word chip_word_read(const char *word);

#endif
