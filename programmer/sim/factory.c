/* What a factory-programmed virtual panel holds. The waveforms are made up for rehearsal: they are
 * balanced and slower in the cold, and were never tried on glass.
 *
 * A full refresh erases, shakes three times and writes: 5 pushes in all. */
#include <string.h>

#include "programmer/sim/solomon.h"
#include "programmer/sim/ultrachip.h"

#define SHAKES 3
#define LEVELS(a, b) ((uint8_t)((a) << 6 | (b) << 4))

enum level {
    REST,
    TO_BLACK,
    TO_WHITE
};

static const struct band {
    int upto_celsius;
    uint8_t push_frames;
} bands[] = {{5, 48}, {15, 32}, {30, 20}, {127, 16}};

static uint8_t opposite(enum level level)
{
    return level == REST ? REST : level == TO_BLACK ? TO_WHITE : TO_BLACK;
}

/* Solomon: the full refresh in the first slots, then a partial one in display mode 2. */

static void write_solomon_setting(uint8_t *setting, uint8_t push, bool partial, uint8_t vcom)
{
    static const enum level targets[] = {TO_BLACK, TO_WHITE, TO_BLACK, TO_WHITE};
    for (size_t row = 0; row < COUNT_OF(targets); row++) {
        uint8_t *levels = setting + SOLOMON_GROUPS * row;
        const bool changes = row == 1 || row == 2;
        if (partial) {
            levels[0] = LEVELS(changes ? targets[row] : REST, REST);
            continue;
        }
        levels[0] = LEVELS(opposite(targets[row]), REST);
        levels[1] = LEVELS(TO_BLACK, TO_WHITE);
        levels[2] = LEVELS(targets[row], REST);
    }
    const uint8_t timing[3][SOLOMON_TIMING_SIZE] = {
        {[TP_A] = push},
        {[TP_A] = push / 2, [TP_B] = push / 2, [RP] = SHAKES - 1},
        {[TP_A] = push}};
    memcpy(setting + SOLOMON_TIMING_AT, timing, partial ? sizeof timing[0] : sizeof timing);
    memset(setting + SOLOMON_RATES_AT, 0x22, SOLOMON_GROUPS / 2);
    memcpy(setting + SOLOMON_LUT_SIZE, (uint8_t[]){0x22, 0x17, 0x41, 0xA8, 0x32, vcom}, TAIL_SIZE);
}

static void write_solomon_range(uint8_t *range, size_t band)
{
    const unsigned low = (unsigned)(band ? bands[band - 1].upto_celsius * 16 : -2048);
    const unsigned high =
        (unsigned)(band + 1 < COUNT_OF(bands) ? bands[band].upto_celsius * 16 : 2047);
    range[0] = (uint8_t)low;
    range[1] = (uint8_t)(high << 4 | (low >> 8 & 0x0F));
    range[2] = (uint8_t)(high >> 4);
}

void solomon_program_at_factory(struct sim_part *part)
{
    static const uint8_t version[] = {0x00, 0x01, 0x00, 0x02};
    static const uint8_t user_id[SOLOMON_USER_ID_SIZE] = "FACTORY-01";
    const uint8_t vcom = solomon_vcom_code(part->sensed_vcom_mv);
    uint8_t *options = part->otp + SOLOMON_OPTIONS_AT;
    for (size_t slot = 0; slot < 2 * COUNT_OF(bands); slot++) {
        const size_t band = slot % COUNT_OF(bands);
        const bool partial = slot >= COUNT_OF(bands);
        write_solomon_setting(part->otp + SOLOMON_SETTING_SIZE * slot, bands[band].push_frames,
                              partial, vcom);
        write_solomon_range(part->otp + SOLOMON_RANGES_AT + SOLOMON_RANGE_SIZE * slot, band);
        options[1 + slot / 8] |= (uint8_t)(partial << slot % 8);
    }
    options[5] = 0x40; /* ping-pong */
    memcpy(options + 6, version, sizeof version);
    memcpy(part->otp + SOLOMON_USER_ID_AT, user_id, sizeof user_id);
    part->otp[SOLOMON_VCOM_AT] = vcom;
}

/* UltraChip: the full refresh, in bank 0. */

static void write_ultrachip_table(uint8_t *table, size_t size, enum level target, uint8_t push)
{
    const uint8_t shake = target == REST ? 0 : LEVELS(TO_BLACK, TO_WHITE);
    const uint8_t groups[3][ULTRACHIP_GROUP_SIZE] = {
        {LEVELS(opposite(target), REST), push, 0, 0, 0, 1},
        {shake, push / 2, push / 2, 0, 0, SHAKES},
        {LEVELS(target, REST), push, 0, 0, 0, 1},
    };
    memset(table, 0, size);
    memcpy(table, groups, sizeof groups);
}

static void write_ultrachip_block(const struct sim_part *part, uint8_t *block, uint8_t push)
{
    static const enum level five_tables[] = {REST, TO_WHITE, TO_WHITE, TO_BLACK, TO_BLACK};
    static const enum level two_tables[] = {[TABLE_WB] = TO_WHITE, TO_BLACK};
    const bool small = part->chip->design->has_two_tables;
    const uint8_t vcom = ultrachip_vcom_code(part->sensed_vcom_mv);
    const uint8_t headers[2][6] = {{0x3C, 0x00, 0x2B, 0x2B, 0x03, vcom},
                                   {0x13, 0x00, 0x2B, 0x2B, vcom, 0x00}};
    memcpy(block, headers[small], sizeof headers[0]);
    const struct ultrachip_map *map = &part->chip->design->map;
    for (size_t table = 0; table < TABLE_COUNT; table++)
        if (map->tables_at[table])
            write_ultrachip_table(block + map->tables_at[table],
                                  ULTRACHIP_TABLE_SIZE + (table == TABLE_VCOM ? 2 : 0),
                                  (small ? two_tables : five_tables)[table], push);
}

void ultrachip_program_at_factory(struct sim_part *part)
{
    static const uint8_t trim[] = {ULTRACHIP_CHECK_CODE, 0x12, 0x34, 0x56};
    const struct ultrachip_map *map = &part->chip->design->map;
    part->otp[0] = ULTRACHIP_CHECK_CODE;
    memset(part->otp + 1, 0x01, map->bounds_at - 1); /* the version */
    for (size_t band = 0; band < COUNT_OF(bands); band++) {
        part->otp[map->bounds_at + band] = (uint8_t)bands[band].upto_celsius;
        if (map->blocks_at)
            write_ultrachip_block(part, part->otp + map->blocks_at + map->block_size * band,
                                  bands[band].push_frames);
    }
    memcpy(part->otp + map->trim_at, trim, sizeof trim);
}

void ultrachip_preset_vcom(struct sim_part *part)
{
    const uint8_t preset[] = {ULTRACHIP_CHECK_CODE, ultrachip_vcom_code(part->sensed_vcom_mv),
                              0x00};
    memcpy(part->otp + 0x00C, preset, sizeof preset);
}
