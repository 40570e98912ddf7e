/* The families give the same opcodes other meanings, so a chip of each is modelled, and the one
 * that was sent tables is believed. */
#include "lutlib/import/capture/replay.h"

#include <string.h>

enum {

    ADDRESS_COUNT = UINT8_MAX + 1,
    MAX_WATCHED = 32,
};

/* The last write to a register that some controller of the family carries. */
struct held_write {
    struct reg_write write; /* of no bytes where the chip holds none */
    uint8_t data[REPLAY_KEPT_BYTES];
};

struct chip {
    const struct family *family;
    struct held_write *by_address[ADDRESS_COUNT]; /* NULL where it is not watched */
    struct held_write registers[MAX_WATCHED];
    size_t register_count;
    int control; /* the first byte of the family's control register; -1 until it is written */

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
    struct chip chips[FAMILY_COUNT];
};

bool replay_is_refresh(uint8_t address)
{
    for (size_t i = 0; i < FAMILY_COUNT; i++)
        if (families[i]->drivers.effect(address, 0, -1).refreshes)
            return true;
    return false;
}

/* Whether some controller of the family carries the register: at all, or as a side register. */
static bool is_carried(const struct family *family, uint8_t address, bool at_the_side)
{
    for (const struct controller *const *each = controllers; *each; each++)
        if ((*each)->family == family &&
            (at_the_side ? register_spec_find((*each)->side_registers, address)
                         : controller_register(*each, address)))
            return true;
    return !at_the_side && family->splits_tables && is_split_register(address);
}

struct replay *replay_start(struct importer *importer)
{
    struct replay *replay = arena_new(&importer->arena, 1, sizeof *replay);
    replay->importer = importer;
    for (size_t family = 0; family < FAMILY_COUNT; family++) {
        struct chip *chip = &replay->chips[family];
        chip->family = families[family];
        chip->control = -1;
        for (unsigned address = 0; address < ADDRESS_COUNT; address++)
            if (chip->register_count < MAX_WATCHED &&
                is_carried(chip->family, (uint8_t)address, false))
                chip->by_address[address] = &chip->registers[chip->register_count++];
    }
    return replay;
}

/* The line of the first table that the chip holds; 0 where it holds none. */
static int table_line(const struct chip *chip)
{
    for (size_t i = 0; i < chip->register_count; i++)
        if (write_is_table(&chip->registers[i].write, chip->family))
            return chip->registers[i].write.line;
    return 0;
}

static struct write_set snapshot(struct arena *arena, const struct chip *chip)
{
    struct write_set set = {.origin = ORIGIN_COMMANDS, .line = table_line(chip)};
    for (size_t i = 0; i < chip->register_count; i++) {
        struct reg_write write = chip->registers[i].write;
        if (write.size == 0)
            continue;
        write.data = (const uint8_t *)arena_copy(arena, write.data, write.size);
        write_set_add(arena, &set, write);
    }
    return set;
}

static bool holds_just(const struct chip *chip, const struct write_set *set)
{
    size_t count = 0;
    for (size_t i = 0; i < chip->register_count; i++) {
        const struct reg_write *now = &chip->registers[i].write;
        if (now->size == 0)
            continue;
        if (count == set->count)
            return false;
        const struct reg_write *then = &set->writes[count++];
        if (then->address != now->address || !reg_write_same_data(then, now))
            return false;
    }
    return count == set->count;
}

static void run_tables(struct replay *replay, struct chip *chip, bool is_mode_2)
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

static void forget(struct chip *chip, bool side_registers_too)
{
    for (size_t i = 0; i < chip->register_count; i++)
        if (side_registers_too || !is_carried(chip->family, chip->registers[i].write.address, true))
            chip->registers[i].write.size = 0;
}

static void reset(struct replay *replay, struct chip *chip)
{
    if (chip->refreshes == 0 && !chip->unrun.line && table_line(chip))
        chip->unrun = snapshot(&replay->importer->arena, chip);
    forget(chip, true);
    chip->control = -1;
}

static void obey(struct replay *replay, struct chip *chip, const struct reg_write *write)
{
    const struct driver_habits *habits = &chip->family->drivers;
    const bool sets_control = write->address == habits->control_address && write->size > 0;
    if (sets_control)
        chip->control = write->data[0];
    const struct command_effect effect = habits->effect(write->address, write->size, chip->control);
    if (effect.resets && !(sets_control && write->doubt))
        reset(replay, chip);
    if (effect.loads_otp)
        forget(chip, false);
    chip->refreshes += effect.refreshes;
    if (effect.refreshes && (effect.runs_from_otp || !table_line(chip)))
        chip->otp_refreshes++;
    else if (effect.refreshes)
        run_tables(replay, chip, effect.is_mode_2);
}

void replay_write(struct replay *replay, struct reg_write write)
{
    for (size_t family = 0; family < FAMILY_COUNT; family++) {
        struct chip *chip = &replay->chips[family];
        struct held_write *held = chip->by_address[write.address];
        if (held && write.size > 0) {
            held->write = write;
            held->write.size = write.size < REPLAY_KEPT_BYTES ? write.size : REPLAY_KEPT_BYTES;
            held->write.data = memcpy(held->data, write.data, held->write.size);
        }
        if (write_is_table(&write, chip->family)) {
            chip->tables_seen++;
            chip->unrun_line = write.line;
        }
        obey(replay, chip, &write);
    }
}

void replay_reset(struct replay *replay)
{
    for (size_t family = 0; family < FAMILY_COUNT; family++)
        reset(replay, &replay->chips[family]);
}

static struct chip *believed_chip(struct replay *replay)
{
    const struct controller *given = replay->importer->request->controller;
    struct chip *believed = NULL;
    for (struct chip *chip = replay->chips; chip < replay->chips + FAMILY_COUNT; chip++)
        if (chip->tables_seen > 0 && (!believed || (given && given->family == chip->family)))
            believed = chip;
    return believed;
}

/* A capture that stops before the refresh still shows what was loaded. */
static void keep_unrun_tables(struct replay *replay, struct chip *chip)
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
    struct chip *chip = believed_chip(replay);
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
    if (chip->refreshes == 0 || (chip->waveform_count == 0 && !chip->family->splits_tables))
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
