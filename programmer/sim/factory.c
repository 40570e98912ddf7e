/* What a factory-programmed virtual panel holds. The waveforms are made up for rehearsal: they are
 * balanced and slower in the cold, and were never tried on glass.
 *
 * A full refresh erases, shakes three times and writes: 5 pushes in all. */
#include <string.h>

#include "programmer/sim/solomon.h"
#include "programmer/sim/ultrachip.h"

#define SHAKES 3
#define LEVELS(a, b) ((uint8_t)((a) << 6 | (b) << 4))
#define PHASE(level, frames) ((uint8_t)((unsigned)(level) << 6 | (unsigned)(frames)))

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

/* Solomon: the full refresh in the first slots, then a partial one in display mode 2. Where the
 * display modes are three colours and black and white, both have the full refresh. */

/* By the two bits of RAM. */
static const enum level row_targets[] = {TO_BLACK, TO_WHITE, TO_BLACK, TO_WHITE};

static void write_phases(uint8_t *lut, uint8_t push)
{
    const size_t last = 2 * SHAKES + 1;
    for (size_t phase = 0; phase <= last; phase++) {
        for (size_t row = 0; row < COUNT_OF(row_targets); row++) {
            const unsigned shake = phase % 2 ? TO_BLACK : TO_WHITE;
            const unsigned level = phase == 0      ? opposite(row_targets[row])
                                   : phase == last ? (unsigned)row_targets[row]
                                                   : shake;
            lut[phase] |= (uint8_t)(level << 2 * row);
        }
        lut[SOLOMON_PHASES + phase / 2] |= (uint8_t)(push / 4 << 4 * (phase % 2));
    }
}

static void write_shared_groups(const struct solomon_design *design, uint8_t *lut, uint8_t push,
                                bool partial)
{
    for (size_t row = 0; row < COUNT_OF(row_targets); row++) {
        uint8_t *levels = lut + design->groups * row;
        const bool changes = row == 1 || row == 2;
        if (partial) {
            levels[0] = LEVELS(changes ? row_targets[row] : REST, REST);
            continue;
        }
        levels[0] = LEVELS(opposite(row_targets[row]), REST);
        levels[1] = LEVELS(TO_BLACK, TO_WHITE);
        levels[2] = LEVELS(row_targets[row], REST);
    }
    const size_t size = design->layout == SHARED_PAIRS ? 7 : 5;
    uint8_t *timing = lut + (size_t)SOLOMON_ROWS * design->groups;
    timing[0] = push;
    if (!partial) {
        timing[size] = timing[size + 1] = push / 2;
        timing[2 * size - 1] = SHAKES - 1;
        timing[2 * size] = push;
    }
    if (!design->line_us)
        memset(timing + size * design->groups, 0x22, design->groups / 2);
}

static void write_seven_byte_row(uint8_t *row, size_t size, enum level target, uint8_t push)
{
    const unsigned shakes = target == REST ? 0 : 1;
    const uint8_t groups[3][SOLOMON_OWN_GROUP_SIZE] = {
        {1, PHASE(opposite(target), push), 0, 0, 0, 1, 1},
        {SHAKES, PHASE(shakes * TO_BLACK, push / 2), PHASE(shakes * TO_WHITE, push / 2), 0, 0, 1,
         1},
        {1, PHASE(target, push), 0, 0, 0, 1, 1},
    };
    memset(row, 0, size);
    memcpy(row, groups, sizeof groups);
}

static void write_own_rows(uint8_t *lut, uint8_t push, bool mode_2)
{
    static const enum level colours[] = {REST, TO_BLACK, TO_WHITE, TO_BLACK};
    static const enum level transitions[] = {REST, TO_WHITE, TO_BLACK, TO_WHITE, TO_BLACK};
    const size_t size = mode_2 ? 42 : 56;
    for (size_t row = 0; row < (mode_2 ? COUNT_OF(transitions) : COUNT_OF(colours)); row++)
        write_seven_byte_row(lut + size * row, size, (mode_2 ? transitions : colours)[row], push);
    lut[SOLOMON_OWN_RATE_AT] = 0x02;
}

static void write_solomon_setting(const struct sim_part *part, uint8_t *setting, uint8_t push,
                                  bool mode_2)
{
    const struct solomon_design *design = part->chip->solomon;
    if (design->layout == PLAIN_PHASES)
        write_phases(setting, push);
    else if (design->layout == ROWS_OF_THEIR_OWN)
        write_own_rows(setting, push, mode_2);
    else
        write_shared_groups(design, setting, push, mode_2);
    uint8_t tail[TAIL_COUNT];
    memcpy(tail, design->reset, sizeof tail);
    tail[TAIL_END] = 0x22;
    tail[TAIL_VGH] = 0x17;
    tail[TAIL_VCOM] = solomon_vcom_code(part->sensed_vcom_mv);
    for (size_t i = 0; design->tail[i]; i++)
        setting[design->lut_size + i] = tail[design->tail[i]];
}

static void write_solomon_range(uint8_t *range, size_t size, size_t band)
{
    const unsigned low = (unsigned)(band ? bands[band - 1].upto_celsius * 16 : -2048);
    const unsigned high =
        (unsigned)(band + 1 < COUNT_OF(bands) ? bands[band].upto_celsius * 16 : 2047);
    range[0] = (uint8_t)(size == 2 ? low >> 4 : low);
    range[1] = (uint8_t)(high << 4 | (low >> 8 & 0x0F));
    range[size - 1] = (uint8_t)(high >> 4);
}

static void write_solomon_cells(struct sim_part *part)
{
    const struct sim_chip *chip = part->chip;
    uint8_t *options = part->otp + sim_chip_region_at(chip, REGION_OPTIONS);
    const size_t size = chip->regions[REGION_OPTIONS].size;
    if (chip->solomon->is_first_generation)
        options[0] = 0x51; /* both default cells are burnt; version 1 */
    else
        options[size - 1] = 0x02; /* the version ends the options */
    if (size == SOLOMON_MOST_OPTIONS) {
        options[5] = 0x40; /* ping-pong */
        options[7] = 0x01;
    }
    memcpy(part->otp + sim_chip_region_at(chip, REGION_USER_ID), "FACTORY-01",
           chip->regions[REGION_USER_ID].size);
    part->otp[solomon_vcom_cell(part)] = solomon_vcom_code(part->sensed_vcom_mv);
}

void solomon_program_at_factory(struct sim_part *part)
{
    const struct solomon_design *design = part->chip->solomon;
    uint8_t *modes = part->otp + sim_chip_region_at(part->chip, REGION_OPTIONS) + 1;
    uint8_t *setting = part->otp;
    uint8_t *range = part->otp + (size_t)design->slots * design->setting_size;
    if (design->is_first_generation) {
        write_solomon_setting(part, setting, bands[0].push_frames, false);
        setting += design->setting_size;
    }
    for (size_t slot = 0; slot < (design->lacks_mode_2 ? 1 : 2) * COUNT_OF(bands); slot++) {
        const size_t band = slot % COUNT_OF(bands);
        const bool mode_2 = slot >= COUNT_OF(bands);
        write_solomon_setting(part, setting + design->setting_size * slot, bands[band].push_frames,
                              mode_2);
        write_solomon_range(range + design->range_size * slot, design->range_size, band);
        modes[slot / 8] |= (uint8_t)(mode_2 << slot % 8);
    }
    write_solomon_cells(part);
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
    const struct ultrachip_design *design = part->chip->design;
    const struct ultrachip_map *map = &design->map;
    const enum level *targets = design->has_two_tables ? two_tables : five_tables;
    memcpy(block, design->factory_header, sizeof design->factory_header);
    block[map->vcom_at] = ultrachip_vcom_code(design, part->sensed_vcom_mv);
    for (size_t table = 0; table < TABLE_COUNT; table++) {
        const size_t lead = table == TABLE_VCOM ? design->vcom_groups_at : 0;
        const size_t at = map->tables_at[0][table] + lead;
        const size_t size = ULTRACHIP_TABLE_SIZE + (table == TABLE_VCOM ? 2 : 0);
        memset(block + at - lead, 0, lead);
        if (at)
            (design->has_pairs ? write_seven_byte_row
                               : write_ultrachip_table)(block + at, size, targets[table], push);
    }
}

void ultrachip_program_at_factory(struct sim_part *part)
{
    static const uint8_t trim[] = {ULTRACHIP_CHECK_CODE, 0x12, 0x34, 0x56};
    const struct ultrachip_map *map = &part->chip->design->map;
    part->otp[0] = ULTRACHIP_CHECK_CODE;
    memset(part->otp + map->version_at, 0x01, map->version_size);
    for (size_t band = 0; band < COUNT_OF(bands); band++) {
        part->otp[map->bounds_at + band] = (uint8_t)bands[band].upto_celsius;
        if (map->blocks_at)
            write_ultrachip_block(part, part->otp + map->blocks_at + map->block_size * band,
                                  bands[band].push_frames);
    }
    if (map->trim_at)
        memcpy(part->otp + map->trim_at, trim, sizeof trim);
}

void ultrachip_preset_vcom(struct sim_part *part)
{
    const uint8_t preset[] = {ULTRACHIP_CHECK_CODE,
                              ultrachip_vcom_code(part->chip->design, part->sensed_vcom_mv), 0x00};
    memcpy(part->otp + 0x00C, preset, sizeof preset);
}
