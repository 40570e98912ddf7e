/* What a Solomon chip makes of its tables: which one it picks, and how long it runs. */
#include <math.h>

#include "programmer/sim/solomon.h"

#define END_WITH_DISCHARGE 0x22
#define DISCHARGE_FRAMES 2

/* The SSD1680A's, and the SSD1683's as far as it lists them. The other chips have no table. */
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

static bool range_holds(const struct solomon_design *design, const uint8_t *range, int sixteenths)
{
    if (design->range_size == 2)
        return 16 * (int8_t)range[0] < sixteenths && sixteenths <= 16 * (int8_t)range[1];
    return solomon_signed(range[0] | (range[1] & 0x0FU) << 8) < sixteenths &&
           sixteenths <= solomon_signed((unsigned)(range[1] >> 4 | range[2] << 4));
}

const uint8_t *solomon_find_setting(const struct solomon_design *design, const uint8_t *bank,
                                    const uint8_t *display_options, int sixteenths, bool mode_2)
{
    const uint8_t *found = design->is_first_generation ? bank : NULL;
    const uint8_t *range = bank + (size_t)design->slots * design->setting_size;
    for (size_t slot = found ? 1 : 0; slot < design->slots; slot++, range += design->range_size) {
        const bool slot_mode_2 = display_options[1 + slot / 8] >> slot % 8 & 1;
        if (range_holds(design, range, sixteenths) &&
            (design->lacks_mode_2 || slot_mode_2 == mode_2))
            found = bank + design->setting_size * slot;
    }
    return found;
}

static int phase_frames(const uint8_t *lut)
{
    int frames = 0;
    for (size_t i = SOLOMON_PHASES; i < SOLOMON_PHASES + SOLOMON_PHASES / 2; i++)
        frames += (lut[i] & 0x0F) + (lut[i] >> 4);
    return frames;
}

static int shared_group_frames(const struct solomon_design *design, const uint8_t *lut,
                               size_t group)
{
    const bool has_pairs = design->layout == SHARED_PAIRS;
    const uint8_t *t = lut + (size_t)SOLOMON_ROWS * design->groups + (has_pairs ? 7 : 5) * group;
    if (has_pairs)
        return ((t[0] + t[1]) * (t[2] + 1) + (t[3] + t[4]) * (t[5] + 1)) * (t[6] + 1);
    return (t[0] + t[1] + t[2] + t[3]) * (t[4] + 1);
}

/* Which row ends a refresh is unknown. Here it is the longest. */
static int longest_row_frames(const uint8_t *lut, bool mode_2)
{
    const size_t rows = mode_2 ? 5 : 4;
    const size_t groups = mode_2 ? 6 : 8;
    int longest = 0;
    for (size_t row = 0; row < rows; row++) {
        int frames = 0;
        for (size_t group = 0; group < groups; group++, lut += SOLOMON_OWN_GROUP_SIZE)
            frames += sim_seven_byte_frames(lut);
        longest = frames > longest ? frames : longest;
    }
    return longest;
}

static double frame_ms(const struct solomon_design *design, const struct solomon_registers *chip,
                       size_t group)
{
    if (design->layout == ROWS_OF_THEIR_OWN)
        return 1000 / rates_hz[chip->lut[SOLOMON_OWN_RATE_AT] & 0x0F];
    if (!design->line_us) {
        const size_t rates_at = (size_t)design->groups * (design->layout == SHARED_PAIRS ? 12 : 10);
        const uint8_t codes = chip->lut[rates_at + group / 2];
        return 1000 / rates_hz[group % 2 ? codes & 0x0F : codes >> 4];
    }
    const int lines =
        (chip->gates[0] | (chip->gates[1] & 1) << 8) + 1 + (chip->tail[TAIL_DUMMY_LINES] & 0x7F);
    const double line_us = design->line_us(chip->tail[TAIL_LINE_TIME] & 0x0F);
    return line_us > 0 ? lines * line_us / 1000 : NAN;
}

double solomon_refresh_ms(const struct solomon_design *design, const struct solomon_registers *chip,
                          bool mode_2)
{
    double ms = 0;
    double last_frame_ms = 0;
    for (size_t group = 0; group == 0 || group < design->groups; group++) {
        const int frames = design->layout == PLAIN_PHASES ? phase_frames(chip->lut)
                           : design->layout == ROWS_OF_THEIR_OWN
                               ? longest_row_frames(chip->lut, mode_2)
                               : shared_group_frames(design, chip->lut, group);
        if (frames == 0)
            continue;
        last_frame_ms = frame_ms(design, chip, group);
        ms += frames * last_frame_ms;
    }
    return ms + (chip->tail[TAIL_END] == END_WITH_DISCHARGE ? DISCHARGE_FRAMES * last_frame_ms : 0);
}
