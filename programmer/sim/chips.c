/* The table of modelled chips. */
#include "programmer/sim/chips.h"

#include "lutlib/base/text.h"
#include "programmer/sim/solomon.h"
#include "programmer/sim/ultrachip.h"

static const struct sim_region solomon_regions[] = {
    {"waveforms", SOLOMON_WAVEFORMS_SIZE},       {"display_options", SOLOMON_OPTIONS_SIZE},
    {"user_id", SOLOMON_USER_ID_SIZE},           {"vcom", SOLOMON_VCOM_CELLS},
    {"initial_code", SOLOMON_INITIAL_CODE_SIZE}, {0},
};
static const struct sim_region four_kibibytes[] = {{"memory", 4096}, {0}};
static const struct sim_region two_kibibytes[] = {{"memory", 2048}, {0}};

const struct sim_chip sim_chips[] = {
    {"ssd1680", "ssd1680a", &solomon_model, solomon_regions, .solomon = {22, 296, 153, -1}},
    {"ssd1681", "ssd1680", &solomon_model, solomon_regions, .solomon = {25, 200, 153, -1}},
    /* Here only to be mistaken for an SSD1680: its tables and waveform OTP are not modelled. */
    {"ssd1680a", "ssd1680", &solomon_model, solomon_regions, .solomon = {22, 296, 227, 0x0D}},
    {"uc8151c", "uc8151d", &ultrachip_model, four_kibibytes, .design = DESIGN_UC8151C},
    {"uc8151d", "uc8151c", &ultrachip_model, four_kibibytes, .design = DESIGN_UC8151D},
    {"uc8175", "uc8151d", &ultrachip_model, two_kibibytes, .design = DESIGN_UC8175},
    {"uc8176", "uc8151d", &ultrachip_model, four_kibibytes, .design = DESIGN_UC8151C},
    {0},
};

const struct sim_chip *sim_chip_find(const char *name)
{
    for (const struct sim_chip *chip = sim_chips; chip->name; chip++)
        if (text_equal_fold(chip->name, name))
            return chip;
    return NULL;
}

size_t sim_chip_otp_size(const struct sim_chip *chip)
{
    size_t size = 0;
    for (const struct sim_region *region = chip->regions; region->name; region++)
        size += region->size;
    return size;
}
