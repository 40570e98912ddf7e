/* The model of the SSD1680 and SSD1681, and the layouts that its files share. */
#ifndef PROGRAMMER_SIM_SOLOMON_H
#define PROGRAMMER_SIM_SOLOMON_H

#include "programmer/sim/model.h"

/* A waveform setting: the LUT, then six bytes that have commands of their own. */
enum {
    SOLOMON_GROUPS = 12,
    SOLOMON_TIMING_AT = 60,
    SOLOMON_TIMING_SIZE = 7,
    SOLOMON_RATES_AT = 144,
    SOLOMON_LUT_SIZE = 153,
    SOLOMON_SETTING_SIZE = 159,
    SOLOMON_LONGEST_LUT = 227, /* the SSD1680A's */
};

enum solomon_timing {
    TP_A,
    TP_B,
    SR_AB,
    TP_C,
    TP_D,
    SR_CD,
    RP
};

enum solomon_tail {
    TAIL_END,
    TAIL_VGH,
    TAIL_VSH1,
    TAIL_VSH2,
    TAIL_VSL,
    TAIL_VCOM,
    TAIL_SIZE
};

/* Only the waveform area has addresses on the chip. The model lays the other cells after it. */
enum {
    SOLOMON_SLOTS = 36,
    SOLOMON_RANGES_AT = 5724,
    SOLOMON_RANGE_SIZE = 3,
    SOLOMON_WAVEFORMS_SIZE = 5832,
    SOLOMON_OPTIONS_SIZE = 10,
    SOLOMON_USER_ID_SIZE = 10,
    SOLOMON_VCOM_CELLS = 2,
    SOLOMON_INITIAL_CODE_SIZE = 4,
    SOLOMON_OPTIONS_AT = SOLOMON_WAVEFORMS_SIZE,
    SOLOMON_USER_ID_AT = SOLOMON_OPTIONS_AT + SOLOMON_OPTIONS_SIZE,
    SOLOMON_VCOM_AT = SOLOMON_USER_ID_AT + SOLOMON_USER_ID_SIZE,
    SOLOMON_INITIAL_CODE_AT = SOLOMON_VCOM_AT + SOLOMON_VCOM_CELLS,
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
    uint8_t tail[TAIL_SIZE];
    uint8_t selection[SOLOMON_OPTIONS_SIZE + SOLOMON_USER_ID_SIZE]; /* 0x37, then 0x38 */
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

/* The setting that the chip picks at a temperature in sixteenths of a degree; or NULL. */
const uint8_t *solomon_find_setting(const uint8_t *otp, const uint8_t *display_options,
                                    int sixteenths, bool mode_2);
double solomon_refresh_ms(const uint8_t *lut, uint8_t end_option);
uint8_t solomon_vcom_code(int millivolts);
/* The value of 12 bits in two's complement. */
int solomon_signed(unsigned bits);
void solomon_program_at_factory(struct sim_part *part);

#endif
