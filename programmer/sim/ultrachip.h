/* The model of UltraChip's command set, and the layouts that its files share. */
#ifndef PROGRAMMER_SIM_ULTRACHIP_H
#define PROGRAMMER_SIM_ULTRACHIP_H

#include "programmer/sim/model.h"

enum {
    ULTRACHIP_CHECK_CODE = 0xA5,
    ULTRACHIP_GROUP_SIZE = 6,
    ULTRACHIP_TABLE_SIZE = 42,
    ULTRACHIP_LONGEST_TABLE = 60,
};

/* In the order of their opcodes, from 0x20. The UC8175 has the last two: to white, to black. */
enum ultrachip_table {
    TABLE_VCOM,
    TABLE_WW,
    TABLE_BW,
    TABLE_WB,
    TABLE_BB,
    TABLE_COUNT
};

/* The registers that a refresh from OTP replaces, as far as they decide how long it takes. */
struct ultrachip_waveform {
    uint8_t rate_code;
    uint8_t tables[TABLE_COUNT][ULTRACHIP_LONGEST_TABLE];
};

/* Where things are in a bank. */
struct ultrachip_map {
    size_t banks[2]; /* in the order tried */
    size_t version_at;
    size_t version_size;
    size_t bounds_at;
    size_t bounds;
    int below_bound;  /* 1 where a block runs only below its bound */
    size_t blocks_at; /* 0 where the blocks are not documented */
    size_t block_size;
    /* In a block: */
    unsigned rate_shift; /* of its first byte */
    size_t vcom_at;
    size_t tables_at[2][TABLE_COUNT]; /* as `groups`; 0 for a table that the chip lacks */
    size_t trim_at;                   /* the chip maker's bytes; or 0 */
};

enum {
    FLAG_IDLE = 0x01,
    FLAG_OFF = 0x02,
    FLAG_ON = 0x04,
    FLAG_I2C_IDLE = 0x10,
    FLAG_PUMP = 0x80
};

#define FROM_BANK(address) (0x8000 | (address))

/* What differs between the chips. */
struct ultrachip_design {
    struct ultrachip_map map;
    uint8_t groups[2][TABLE_COUNT]; /* that run in black and white, and in three colours */
    unsigned float_stops; /* 1 << table where a group of floating phases ends it at once */
    double (*rate_hz)(uint8_t code);
    uint8_t reset_rate_code;
    unsigned vcom_step_mv;
    uint8_t factory_header[9]; /* of a block: 50 Hz, and the usual voltages */
    /* The reply to REV: a byte as it is, or FROM_BANK() of an address. 0 ends it. */
    uint16_t revision[8];
    /* Of CDI and TRES, where a refresh insists on them; else 0. */
    uint8_t interval_size;
    uint8_t resolution_size;
    uint8_t vcom_groups_at; /* in the VCOM table */
    bool has_pairs;         /* its groups have seven bytes */
    bool has_otp_crc;       /* and a range to burn, by 0xA3 */
    bool reads_otp_at_once; /* with no dummy byte */
    bool sensor_needs_power;
    uint8_t steady_flags; /* always set in the status byte */
    /* No glass check and no wait for VPP, and program mode needs the check code. */
    bool is_first_generation;
    /* With that come a picture CRC, a built-in refresh, OTP ranges and a VCOM preset. */
    bool has_two_tables;
};

extern const struct sim_model ultrachip_model;

/* The bank that the chip uses, or NULL. */
const uint8_t *ultrachip_find_bank(const struct sim_part *part);
/* Copies the block for a temperature out of a bank of a chip whose blocks are documented. */
void ultrachip_load_block(const struct ultrachip_design *design, const uint8_t *bank, int celsius,
                          bool three_colours, struct ultrachip_waveform *waveform);
double ultrachip_refresh_ms(const struct ultrachip_design *design,
                            const struct ultrachip_waveform *waveform, bool three_colours);
uint8_t ultrachip_vcom_code(const struct ultrachip_design *design, int millivolts);
void ultrachip_program_at_factory(struct sim_part *part);
/* What the earlier UC8175 keeps at 0x00C. */
void ultrachip_preset_vcom(struct sim_part *part);

#endif
