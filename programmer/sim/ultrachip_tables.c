/* What an UltraChip makes of its tables: which ones it picks, and how long they run. */
#include <string.h>

#include "programmer/sim/ultrachip.h"

#define TRAILING_FRAMES 2
#define ALL_PHASES_FLOAT 0xFF

uint8_t ultrachip_vcom_code(const struct ultrachip_design *design, int millivolts)
{
    const int step_mv = (int)design->vcom_step_mv;
    return (uint8_t)((step_mv / 2 - millivolts - 100) / step_mv);
}

const uint8_t *ultrachip_find_bank(const struct sim_part *part)
{
    const struct ultrachip_map *map = &part->chip->design->map;
    for (size_t i = 0; i < COUNT_OF(map->banks); i++)
        if (part->otp[map->banks[i]] == ULTRACHIP_CHECK_CODE)
            return part->otp + map->banks[i];
    return NULL;
}

static size_t group_size(const struct ultrachip_design *design)
{
    return ULTRACHIP_GROUP_SIZE + (design->has_pairs ? 1 : 0);
}

void ultrachip_load_block(const struct ultrachip_design *design, const uint8_t *bank, int celsius,
                          bool three_colours, struct ultrachip_waveform *waveform)
{
    const struct ultrachip_map *map = &design->map;
    size_t range = 0;
    while (range < map->bounds && celsius + map->below_bound > (int8_t)bank[map->bounds_at + range])
        range++;
    const uint8_t *block = bank + map->blocks_at + map->block_size * range;
    waveform->rate_code = block[0] >> map->rate_shift;
    for (size_t table = 0; table < TABLE_COUNT; table++)
        if (map->tables_at[three_colours][table])
            memcpy(waveform->tables[table], block + map->tables_at[three_colours][table],
                   group_size(design) * design->groups[three_colours][table] +
                       (table == TABLE_VCOM ? design->vcom_groups_at : 0));
}

static int table_frames(const struct ultrachip_design *design, const uint8_t *table, size_t groups,
                        bool float_stops)
{
    int frames = 0;
    for (size_t i = 0; i < groups; i++) {
        const uint8_t *group = table + group_size(design) * i;
        const int run = design->has_pairs ? sim_seven_byte_frames(group)
                                          : (group[1] + group[2] + group[3] + group[4]) * group[5];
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
        const size_t first = table == TABLE_VCOM ? design->vcom_groups_at : 0;
        const int frames = table_frames(design, waveform->tables[table] + first,
                                        design->groups[three_colours][table], float_stops);
        longest = frames > longest ? frames : longest;
    }
    return 1000 * longest / design->rate_hz(waveform->rate_code);
}
