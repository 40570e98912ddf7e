/* The families give the same opcodes other meanings, so a chip of each is modelled, and the one
 * that was sent tables is believed. */
#include "lutlib/import/capture/replay.h"

#include <string.h>

/* Room for the last write to a register, since a capture is too long to keep them all. */
struct held_write {
    struct reg_write write;
    uint8_t data[CHIP_KEPT_BYTES];
};

struct listener {
    struct chip state;
    struct held_write room[CHIP_ADDRESSES];

    struct write_set *waveforms;
    size_t waveform_count;
    bool overflowed;
    size_t refreshes;
    size_t otp_refreshes;
    int unrun_line; /* of the last table, until a refresh runs it */
    size_t tables_seen;
    struct write_set unrun; /* what a reset wiped before any refresh */
};

struct replay {
    struct importer *importer;
    struct listener chips[FAMILY_COUNT];
};

struct replay *replay_start(struct importer *importer)
{
    struct replay *replay = arena_new(&importer->arena, 1, sizeof *replay);
    replay->importer = importer;
    for (size_t family = 0; family < FAMILY_COUNT; family++)
        replay->chips[family].state = chip_start(&importer->arena, families[family]);
    return replay;
}

/* NULL for a register that no controller of the family carries. */
static const struct reg_write *carried(const struct listener *chip, unsigned address)
{
    return chip->state.roles[address] != ROLE_NONE ? chip->state.held[address] : NULL;
}

/* The line of the first table that the chip holds; 0 where it holds none. */
static int table_line(const struct listener *chip)
{
    for (unsigned address = SPLIT_VCOM; address <= JOINED_TABLE; address++)
        if (carried(chip, address) && write_is_table(carried(chip, address), chip->state.family))
            return carried(chip, address)->line;
    return 0;
}

static struct write_set snapshot(struct arena *arena, const struct listener *chip)
{
    struct write_set set = {.origin = ORIGIN_COMMANDS, .line = table_line(chip)};
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++) {
        if (!carried(chip, address))
            continue;
        struct reg_write write = *carried(chip, address);
        write.data = (const uint8_t *)arena_copy(arena, write.data, write.size);
        write_set_add(arena, &set, write);
    }
    return set;
}

static bool holds_just(const struct listener *chip, const struct write_set *set)
{
    size_t count = 0;
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++) {
        const struct reg_write *now = carried(chip, address);
        if (!now)
            continue;
        if (count == set->count)
            return false;
        const struct reg_write *then = &set->writes[count++];
        if (then->address != now->address || !reg_write_same_data(then, now))
            return false;
    }
    return count == set->count;
}

static void run_tables(struct replay *replay, struct listener *chip, bool is_mode_2)
{
    chip->unrun_line = 0;
    for (size_t i = 0; i < chip->waveform_count; i++)
        if (chip->waveforms[i].has_kind == is_mode_2 && holds_just(chip, &chip->waveforms[i]))
            return;
    chip->overflowed |= chip->waveform_count == REPLAY_MAX_WAVEFORMS;
    if (chip->overflowed)
        return;
    struct arena *arena = &replay->importer->arena;
    struct write_set *set = ARENA_PUSH(arena, chip->waveforms, chip->waveform_count);
    *set = snapshot(arena, chip);
    set->has_kind = is_mode_2;
    set->kind = KIND_PARTIAL;
    set->kind_reason = "the table ran in display mode 2";
}

static void reset(struct replay *replay, struct listener *chip)
{
    if (chip->refreshes == 0 && !chip->unrun.line && table_line(chip))
        chip->unrun = snapshot(&replay->importer->arena, chip);
    chip_reset(&chip->state);
}

static void obey(struct replay *replay, struct listener *chip, const struct reg_write *write)
{
    const struct command_effect effect = chip_effect(&chip->state, write);
    if (effect.resets)
        reset(replay, chip);
    chip_obey(&chip->state, write);
    chip->refreshes += effect.refreshes;
    if (effect.refreshes && (effect.runs_from_otp || !table_line(chip)))
        chip->otp_refreshes++;
    else if (effect.refreshes)
        run_tables(replay, chip, effect.is_mode_2);
}

void replay_write(struct replay *replay, struct reg_write write)
{
    for (size_t family = 0; family < FAMILY_COUNT; family++) {
        struct listener *chip = &replay->chips[family];
        struct held_write *held = &chip->room[write.address];
        if (write.size > 0) {
            held->write = write;
            held->write.size = write.size < CHIP_KEPT_BYTES ? write.size : CHIP_KEPT_BYTES;
            held->write.data = memcpy(held->data, write.data, held->write.size);
        }
        if (write_is_table(&write, chip->state.family)) {
            chip->tables_seen++;
            chip->unrun_line = write.line;
        }
        obey(replay, chip, write.size > 0 ? &held->write : &write);
    }
}

void replay_reset(struct replay *replay)
{
    for (size_t family = 0; family < FAMILY_COUNT; family++)
        reset(replay, &replay->chips[family]);
}

static struct listener *believed_chip(struct replay *replay)
{
    const struct controller *given = replay->importer->request->controller;
    struct listener *believed = NULL;
    for (struct listener *chip = replay->chips; chip < replay->chips + FAMILY_COUNT; chip++)
        if (chip->tables_seen > 0 && (!believed || (given && given->family == chip->state.family)))
            believed = chip;
    return believed;
}

/* A capture that stops before the refresh still shows what was loaded. */
static void keep_unrun_tables(struct replay *replay, struct listener *chip)
{
    struct importer *importer = replay->importer;
    const struct write_set set = table_line(chip) ? snapshot(&importer->arena, chip) : chip->unrun;
    if (!set.line)
        return;
    *importer_add_set(importer, set.origin, set.line) = set;
    import_warn(importer, set.line,
                "no refresh follows this table, so later settings may be missing" REMEDY
                "capture again, up to the refresh");
}

enum status replay_finish(struct replay *replay)
{
    struct importer *importer = replay->importer;
    struct listener *chip = believed_chip(replay);
    if (!chip)
        return import_fail(importer, 0,
                           "no table is sent in this capture, so the panel runs the waveform in "
                           "its OTP or was set up earlier" REMEDY
                           "capture from the reset on, or use 'lutc panel read'");
    if (chip->overflowed)
        return import_fail(importer, 0,
                           "more than %d waveforms run in this capture" REMEDY "shorten it",
                           REPLAY_MAX_WAVEFORMS);
    importer->sets = chip->waveforms;
    importer->set_count = chip->waveform_count;
    if (chip->refreshes == 0 || (chip->waveform_count == 0 && !chip->state.family->splits_tables))
        keep_unrun_tables(replay, chip);
    else if (chip->unrun_line && chip->waveform_count > 0)
        import_note(importer, chip->unrun_line, "no refresh runs this table, so it is skipped");
    if (importer->set_count == 0)
        return import_fail(
            importer, chip->unrun_line,
            "this table never runs, since every refresh takes the waveform from OTP" REMEDY
            "capture a refresh that uses the registers");
    if (chip->otp_refreshes > 0)
        import_note(importer, 0,
                    "%zu of the %zu refresh%s ran a waveform that is not in the capture, such as "
                    "the one in OTP",
                    chip->otp_refreshes, chip->refreshes, chip->refreshes == 1 ? "" : "es");
    return STATUS_OK;
}
