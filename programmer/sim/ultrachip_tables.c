/* What an UltraChip makes of its tables: which ones it picks, and how long they run. */
#include <math.h>
#include <string.h>

#include "programmer/sim/ultrachip.h"

#define TRAILING_FRAMES 2
#define ALL_PHASES_FLOAT 0xFF
#define DEFAULT_HZ 50

const struct ultrachip_map ultrachip_maps[] = {
    [DESIGN_UC8151C] = {{0x000, 0x000}, 0x002, 14, 0x100, 0x100, {6, 50, 92, 134, 176}},
    [DESIGN_UC8151D] = {{0x000, 0x800}, 0x002, 9, 0, 0, {0}},
    [DESIGN_UC8175] = {{0x400, 0x000}, 0x003, 9, 0x030, 0x60, {[TABLE_WB] = 0x06, 0x30}},
};

/* By M and N of the PLL code, as printed. */
static const uint8_t pll_hz[7][7] = {
    {29, 14, 10, 7, 6, 5, 4},       {57, 29, 19, 14, 11, 10, 8},   {86, 43, 29, 21, 17, 14, 12},
    {114, 57, 38, 29, 23, 19, 16},  {150, 72, 48, 36, 29, 24, 20}, {171, 86, 57, 43, 34, 29, 24},
    {200, 100, 67, 50, 40, 33, 29},
};

uint8_t ultrachip_vcom_code(int millivolts)
{
    return (uint8_t)((25 - millivolts - 100) / 50);
}

const uint8_t *ultrachip_find_bank(const struct sim_part *part)
{
    const struct ultrachip_map *map = &ultrachip_maps[part->chip->design];
    for (size_t i = 0; i < COUNT_OF(map->banks); i++)
        if (part->otp[map->banks[i]] == ULTRACHIP_CHECK_CODE)
            return part->otp + map->banks[i];
    return NULL;
}

void ultrachip_load_block(enum ultrachip_design design, const uint8_t *bank, int celsius,
                          struct ultrachip_waveform *waveform)
{
    const struct ultrachip_map *map = &ultrachip_maps[design];
    size_t range = 0;
    while (range < map->bounds && celsius > (int8_t)bank[map->bounds_at + range])
        range++;
    const uint8_t *block = bank + map->blocks_at + map->block_size * range;
    waveform->rate_code = block[0];
    for (size_t table = 0; table < TABLE_COUNT; table++)
        if (map->tables_at[table])
            memcpy(waveform->tables[table], block + map->tables_at[table], ULTRACHIP_TABLE_SIZE);
}

static double rate_hz(enum ultrachip_design design, uint8_t code)
{
    if (design == DESIGN_UC8175)
        return fmin(2.5 * ((code & 0x3F) + 1), 100);
    const int m = code >> 3 & 7;
    const int n = code & 7;
    return m && n ? pll_hz[m - 1][n - 1] : DEFAULT_HZ; /* the others are undefined */
}

static size_t groups_run(enum ultrachip_design design, size_t table, bool three_colours)
{
    if (design == DESIGN_UC8175)
        return table >= TABLE_WB ? 7 : 0;
    if (three_colours && table == TABLE_WW)
        return 0;
    if (design == DESIGN_UC8151C)
        return 7;
    return three_colours && (table == TABLE_VCOM || table == TABLE_BW) ? 10 : 6;
}

static int table_frames(const uint8_t *table, size_t groups, bool float_stops)
{
    int frames = 0;
    for (size_t i = 0; i < groups; i++) {
        const uint8_t *group = table + ULTRACHIP_GROUP_SIZE * i;
        const int run = (group[1] + group[2] + group[3] + group[4]) * group[5];
        if (float_stops && group[0] == ALL_PHASES_FLOAT)
            return frames;
        if (run == 0)
            break;
        frames += run;
    }
    return frames + TRAILING_FRAMES;
}

/* Which table ends a refresh is unknown. Here it is the longest. */
double ultrachip_refresh_ms(enum ultrachip_design design, const struct ultrachip_waveform *waveform,
                            bool three_colours)
{
    int longest = 0;
    for (size_t table = 0; table < TABLE_COUNT; table++) {
        const bool float_stops =
            design == DESIGN_UC8175 || (design == DESIGN_UC8151D && table == TABLE_VCOM);
        const int frames = table_frames(waveform->tables[table],
                                        groups_run(design, table, three_colours), float_stops);
        longest = frames > longest ? frames : longest;
    }
    return 1000 * longest / rate_hz(design, waveform->rate_code);
}
