/* What an UltraChip makes of its tables: which ones it picks, and how long they run. */
#include <string.h>

#include "programmer/sim/ultrachip.h"

#define TRAILING_FRAMES 2
#define ALL_PHASES_FLOAT 0xFF

uint8_t ultrachip_vcom_code(int millivolts)
{
    return (uint8_t)((25 - millivolts - 100) / 50);
}

const uint8_t *ultrachip_find_bank(const struct sim_part *part)
{
    const struct ultrachip_map *map = &part->chip->design->map;
    for (size_t i = 0; i < COUNT_OF(map->banks); i++)
        if (part->otp[map->banks[i]] == ULTRACHIP_CHECK_CODE)
            return part->otp + map->banks[i];
    return NULL;
}

void ultrachip_load_block(const struct ultrachip_design *design, const uint8_t *bank, int celsius,
                          struct ultrachip_waveform *waveform)
{
    const struct ultrachip_map *map = &design->map;
    size_t range = 0;
    while (range < map->bounds && celsius > (int8_t)bank[map->bounds_at + range])
        range++;
    const uint8_t *block = bank + map->blocks_at + map->block_size * range;
    waveform->rate_code = block[0];
    for (size_t table = 0; table < TABLE_COUNT; table++)
        if (map->tables_at[table])
            memcpy(waveform->tables[table], block + map->tables_at[table], ULTRACHIP_TABLE_SIZE);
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
double ultrachip_refresh_ms(const struct ultrachip_design *design,
                            const struct ultrachip_waveform *waveform, bool three_colours)
{
    int longest = 0;
    for (size_t table = 0; table < TABLE_COUNT; table++) {
        const bool float_stops = design->float_stops >> table & 1U;
        const int frames = table_frames(waveform->tables[table],
                                        design->groups[three_colours][table], float_stops);
        longest = frames > longest ? frames : longest;
    }
    return 1000 * longest / design->rate_hz(waveform->rate_code);
}
