/* The virtual SSD1680 and SSD1681. */
#include "programmer/sim/solomon.h"

static const struct sim_region regions[] = {
    {"waveforms", SOLOMON_WAVEFORMS_SIZE},       {"display_options", SOLOMON_OPTIONS_SIZE},
    {"user_id", SOLOMON_USER_ID_SIZE},           {"vcom", SOLOMON_VCOM_CELLS},
    {"initial_code", SOLOMON_INITIAL_CODE_SIZE}, {0},
};

const struct sim_chip sim_ssd1680 = {"ssd1680", "ssd1680a", &solomon_model, regions,
                                     .solomon = {22, 296, 153, -1}};
const struct sim_chip sim_ssd1681 = {"ssd1681", "ssd1680", &solomon_model, regions,
                                     .solomon = {25, 200, 153, -1}};
/* Here only to be mistaken for an SSD1680: its tables and waveform OTP are not modelled. */
const struct sim_chip sim_ssd168x_lookalike = {"ssd1680a", "ssd1680", &solomon_model, regions,
                                               .solomon = {22, 296, 227, 0x0D}};
