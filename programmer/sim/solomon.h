/* The model of Solomon's command set, and the layouts that its files share. */
#ifndef PROGRAMMER_SIM_SOLOMON_H
#define PROGRAMMER_SIM_SOLOMON_H

#include "programmer/sim/model.h"

enum {
    SOLOMON_LONGEST_LUT = 227,
    SOLOMON_MOST_OPTIONS = 10,
    SOLOMON_USER_ID_SIZE = 10,
    SOLOMON_INITIAL_CODE_SIZE = 4,
    SOLOMON_ROWS = 5,
    SOLOMON_OWN_GROUP_SIZE = 7,
    SOLOMON_OWN_RATE_AT = 224,
    SOLOMON_PHASES = 20,
};

/* Only the waveform area has addresses on the chip. The model lays the other cells after it. */
enum solomon_region {
    REGION_WAVEFORMS,
    REGION_OPTIONS,
    REGION_USER_ID,
    REGION_VCOM,
    REGION_INITIAL_CODE,
};

/* Bytes that follow the LUT in a waveform setting, and have commands of their own. */
enum solomon_tail {
    TAIL_NONE, /* ends a list */
    TAIL_END,
    TAIL_VGH,
    TAIL_VSH1,
    TAIL_VSH2,
    TAIL_VSL,
    TAIL_VCOM,
    TAIL_DUMMY_LINES,
    TAIL_LINE_TIME,
    TAIL_COUNT
};

enum solomon_layout {
    PLAIN_PHASES,      /* a byte of levels for each phase, then a nibble for each length */
    SHARED_GROUPS,     /* five rows of levels, then TPA, TPB, TPC, TPD and RP for each group */
    SHARED_PAIRS,      /* likewise, with TPA, TPB, SRAB, TPC, TPD, SRCD and RP */
    ROWS_OF_THEIR_OWN, /* RP, four phases, SRAB and SRCD; the display mode chooses the rows */
};

/* What differs between the chips. */
struct solomon_design {
    enum solomon_layout layout;
    unsigned groups; /* where they are shared */
    unsigned lut_size;
    uint8_t tail[TAIL_COUNT];  /* in the order of a waveform setting */
    uint8_t reset[TAIL_COUNT]; /* by enum solomon_tail */
    /* NULL where the LUT holds the rate. Gives 0 for a code that the datasheet does not list. */
    double (*line_us)(uint8_t code);

    unsigned slots;
    unsigned setting_size;
    unsigned range_size; /* 2 where temperatures are whole degrees, in one byte */
    unsigned x_bits;     /* of an address; more than 8 count pixels, in two bytes */
    unsigned y_bits;
    uint8_t status;
    uint8_t revision;   /* the answer to 0x1F */
    uint8_t sleep_bits; /* all of which 0x10 needs; 0 where either of the two will do */
    bool lacks_mode_2;
    bool needs_block_setup; /* the reset values of 0x74 and 0x7E are not the ones to run with */
    /* One command writes both planes in turn, bit 3 of 0x22 is an extra pass, and the OTP has a
     * spare bank, and a first slot that runs where no range matches. */
    bool is_first_generation;
};

#define SOLOMON_CHORE_MS 1.0 /* a stand-in: the datasheets give no such times */

/* The bits of command 0x11. */
enum {
    X_RISES = 0x01,
    Y_RISES = 0x02,
    Y_FIRST = 0x04
};

struct solomon_axis {
    unsigned start;
    unsigned end;
    unsigned at;
};

struct solomon_registers {
    bool clock;
    bool analog;
    uint8_t lut[SOLOMON_LONGEST_LUT];
    uint8_t tail[TAIL_COUNT];
    uint8_t gates[2];
    uint8_t analog_block;
    uint8_t digital_block;
    uint8_t options[SOLOMON_MOST_OPTIONS];
    uint8_t user_id[SOLOMON_USER_ID_SIZE];
    uint8_t initial_code[SOLOMON_INITIAL_CODE_SIZE];
    uint8_t temperature[2];
    uint8_t entry_mode;
    uint8_t sensor;
    uint8_t sequence;
    uint8_t sense_duration;
    uint8_t program_mode;
    uint8_t read_plane;
    struct solomon_axis x;
    struct solomon_axis y;
};

extern const struct sim_model solomon_model;

/* Commands, as in struct sim_command. */
void solomon_write_x(struct sim_panel *panel, size_t index, uint8_t byte);
void solomon_write_y(struct sim_panel *panel, size_t index, uint8_t byte);
void solomon_write_ram(struct sim_panel *panel, size_t index, uint8_t byte);
void solomon_write_pattern(struct sim_panel *panel, size_t index, uint8_t byte);
int solomon_read_ram(struct sim_panel *panel, size_t index);
void solomon_load_waveforms(struct sim_panel *panel);
/* 0x08, 0x16, 0x2A, 0x30 and 0x36. */
void solomon_burn(struct sim_panel *panel);
void solomon_write_automatic_burn(struct sim_panel *panel, size_t index, uint8_t byte);

bool solomon_require_clock(struct sim_panel *panel);
/* The address of the VCOM cell in use, and of the bank of waveforms. */
size_t solomon_vcom_cell(const struct sim_part *part);
size_t solomon_bank(const struct sim_part *part);

/* The setting that the chip picks at a temperature in sixteenths of a degree; or NULL. */
const uint8_t *solomon_find_setting(const struct solomon_design *design, const uint8_t *bank,
                                    const uint8_t *display_options, int sixteenths, bool mode_2);
/* NaN where the line time is not known. */
double solomon_refresh_ms(const struct solomon_design *design, const struct solomon_registers *chip,
                          bool mode_2);
uint8_t solomon_vcom_code(int millivolts);
/* The value of 12 bits in two's complement. */
int solomon_signed(unsigned bits);
void solomon_program_at_factory(struct sim_part *part);

#endif
