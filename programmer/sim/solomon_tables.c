/* What a Solomon chip makes of its tables: which one it picks, and how long it runs. */
#include "programmer/sim/solomon.h"

#define END_WITH_DISCHARGE 0x22
#define DISCHARGE_FRAMES 2

/* Only code 2 was measured on an SSD1680. The others are its relatives'. */
static const double rates_hz[16] = {15,  25,   50,   75,   100,   125,   150,   175,
                                    200, 37.5, 62.5, 87.5, 112.5, 137.5, 162.5, 187.5};

int solomon_signed(unsigned bits)
{
    return (int)(bits & 0x7FF) - (int)(bits & 0x800);
}

uint8_t solomon_vcom_code(int millivolts)
{
    return (uint8_t)((50 - millivolts) / 100 * 4);
}

const uint8_t *solomon_find_setting(const uint8_t *otp, const uint8_t *display_options,
                                    int sixteenths, bool mode_2)
{
    const uint8_t *found = NULL;
    for (size_t slot = 0; slot < SOLOMON_SLOTS; slot++) {
        const uint8_t *range = otp + SOLOMON_RANGES_AT + SOLOMON_RANGE_SIZE * slot;
        const int low = solomon_signed(range[0] | (range[1] & 0x0FU) << 8);
        const int high = solomon_signed((unsigned)(range[1] >> 4 | range[2] << 4));
        const bool slot_mode_2 = display_options[1 + slot / 8] >> slot % 8 & 1;
        if (low < sixteenths && sixteenths <= high && slot_mode_2 == mode_2)
            found = otp + SOLOMON_SETTING_SIZE * slot;
    }
    return found;
}

double solomon_refresh_ms(const uint8_t *lut, uint8_t end_option)
{
    double ms = 0;
    double frame_ms = 0;
    for (size_t group = 0; group < SOLOMON_GROUPS; group++) {
        const uint8_t *timing = lut + SOLOMON_TIMING_AT + SOLOMON_TIMING_SIZE * group;
        const int frames = (timing[RP] + 1) * ((timing[TP_A] + timing[TP_B]) * (timing[SR_AB] + 1) +
                                               (timing[TP_C] + timing[TP_D]) * (timing[SR_CD] + 1));
        if (frames == 0)
            continue;
        const uint8_t codes = lut[SOLOMON_RATES_AT + group / 2];
        frame_ms = 1000 / rates_hz[group % 2 ? codes & 0x0F : codes >> 4];
        ms += frames * frame_ms;
    }
    return ms + (end_option == END_WITH_DISCHARGE ? DISCHARGE_FRAMES * frame_ms : 0);
}
