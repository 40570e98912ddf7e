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

extern const struct sim_model solomon_model;

/* The setting that the chip picks at a temperature in sixteenths of a degree; or NULL. */
const uint8_t *solomon_find_setting(const uint8_t *otp, const uint8_t *display_options,
                                    int sixteenths, bool mode_2);
double solomon_refresh_ms(const uint8_t *lut, uint8_t end_option);
uint8_t solomon_vcom_code(int millivolts);
/* The value of 12 bits in two's complement. */
int solomon_signed(unsigned bits);
void solomon_program_at_factory(struct sim_part *part);

#endif
