/* What all virtual chips share: power, reset, BUSY, the command in progress, and faults. */
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "programmer/sim/model.h"

#define RESET_RECOVERY_MS 1.0

/* A 64-bit linear congruential step, of which the top half is good enough for noise. */
uint32_t sim_random(struct sim_panel *panel)
{
    panel->random = panel->random * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(panel->random >> 32);
}

static enum status find_part(const char *path, const struct sim_options *options,
                             struct sim_part *part, struct diags *diags)
{
    const enum status status = sim_part_load(path, part, diags);
    if (status != STATUS_OK)
        return status;
    bool changed = !part->chip;
    if (!part->chip && !options->chip)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "the chip of this new virtual panel is unknown" REMEDY
                         "give --panel or --controller");
    if (!part->chip) {
        sim_part_blank(options->chip, part);
        if (options->sensed_vcom_mv)
            part->sensed_vcom_mv = options->sensed_vcom_mv;
    }
    if (options->chip_is_demanded && part->chip != options->chip)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "this virtual panel already has the chip %s" REMEDY
                         "name a new file for the %s",
                         part->chip->name, options->chip->name);
    if (options->factory_vcom && !part->chip->preset_vcom)
        return diag_fail(diags, STATUS_USAGE, AT(path, 0),
                         "the device option factory-vcom is only for a UC8175" REMEDY
                         "remove the option");
    if ((options->factory || options->factory_vcom) && sim_part_is_blank(part)) {
        if (options->factory)
            part->chip->model->program_at_factory(part);
        if (options->factory_vcom)
            part->chip->preset_vcom(part);
        changed = true;
    }
    return changed ? sim_part_save(path, part, diags) : STATUS_OK;
}

static void power_up(struct sim_panel *panel)
{
    panel->model = panel->part.chip->model;
    panel->registers = memory_new(1, panel->model->registers_size);
    panel->powered = true;
    /* RAM wakes up holding anything, and a burn takes whatever it holds. */
    const size_t plane_size = (size_t)panel->part.chip->ram_columns * panel->part.chip->ram_rows;
    for (size_t plane = 0; plane < COUNT_OF(panel->ram); plane++)
        for (size_t i = 0; i < plane_size || i < SIM_OTP_CAPACITY; i++)
            panel->ram[plane][i] = (uint8_t)sim_random(panel);
    panel->model->reset(panel);
}

enum status sim_panel_open(const char *path, const struct sim_options *options,
                           struct sim_panel **panel, struct diags *diags)
{
    struct sim_panel *opened = memory_new(1, sizeof *opened);
    opened->path = memory_copy_text(path);
    opened->options = *options;
    opened->random = options->seed;
    *panel = opened;
    if (options->faults.no_panel)
        return STATUS_OK;
    const enum status status = find_part(path, options, &opened->part, diags);
    if (status != STATUS_OK) {
        sim_panel_close(opened);
        *panel = NULL;
        return status;
    }
    if (!options->sensed_vcom_mv)
        opened->options.sensed_vcom_mv = opened->part.sensed_vcom_mv;
    power_up(opened);
    return STATUS_OK;
}

void sim_lose_power(struct sim_panel *panel)
{
    sim_burn_stop(panel);
    panel->powered = false;
    panel->command = NULL;
    panel->activity = SIM_NOTHING;
}

void sim_panel_close(struct sim_panel *panel)
{
    if (!panel)
        return;
    sim_lose_power(panel);
    free(panel->registers);
    free(panel->path);
    free(panel);
}

void sim_complain(struct sim_panel *panel, const char *format, ...)
{
    if (panel->complained)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(panel->complaint, sizeof panel->complaint, format, arguments);
    va_end(arguments);
    panel->complained = true;
}

bool sim_require(struct sim_panel *panel, bool met, const char *need)
{
    if (!met)
        sim_complain(panel, "command %02X needs %s", panel->opcode, need);
    return met;
}

const char *sim_panel_take_complaint(struct sim_panel *panel)
{
    const bool complained = panel->complained;
    panel->complained = false;
    return complained ? panel->complaint : NULL;
}

const struct sim_part *sim_panel_part(const struct sim_panel *panel)
{
    return &panel->part;
}

int sim_answer(const uint8_t *bytes, size_t size, size_t index)
{
    return index < size ? bytes[index] : SIM_UNDRIVEN;
}

static const struct sim_command *find_command(const struct sim_panel *panel, uint8_t opcode)
{
    const char *lacks = panel->part.chip->lacks;
    if (lacks && opcode && strchr(lacks, opcode))
        return NULL;
    for (size_t i = 0; i < panel->model->command_count; i++)
        if (panel->model->commands[i].opcode == opcode)
            return &panel->model->commands[i];
    return panel->model->other_command;
}

void sim_panel_command(struct sim_panel *panel, uint8_t opcode)
{
    panel->command = NULL;
    if (!panel->powered)
        return;
    panel->opcode = opcode;
    panel->index = 0;
    const struct sim_command *command = find_command(panel, opcode);
    const bool free_to_take = panel->activity == SIM_NOTHING || (command && command->while_busy);
    const bool last = ++panel->commands_seen == panel->options.faults.power_loss_command;
    if (sim_require(panel, !panel->in_reset, "RES# to be high") &&
        sim_require(panel, !panel->asleep, "a hardware reset first, to end deep sleep") &&
        sim_require(panel, free_to_take, "BUSY to end first"))
        panel->command = command;
    if (panel->command && panel->command->start)
        panel->command->start(panel);
    if (last)
        sim_lose_power(panel);
}

void sim_panel_write(struct sim_panel *panel, uint8_t byte)
{
    if (panel->command && panel->command->write)
        panel->command->write(panel, panel->index++, byte);
}

void sim_panel_hold_select(struct sim_panel *panel)
{
    if (panel->powered &&
        !sim_require(panel, !panel->part.chip->needs_select_each_byte, "CS# high after every byte"))
        panel->command = NULL;
}

bool sim_panel_answers(const struct sim_panel *panel)
{
    return panel->command && panel->command->read && !panel->options.faults.mute &&
           !panel->part.chip->is_write_only;
}

static uint8_t undriven_byte(struct sim_panel *panel)
{
    return panel->options.quirks.floating ? (uint8_t)sim_random(panel) : UINT8_MAX;
}

uint8_t sim_panel_read(struct sim_panel *panel)
{
    if (!sim_panel_answers(panel)) {
        /* To a chip that is listening, the clocks of a read are a byte of data. */
        const uint8_t byte = undriven_byte(panel);
        sim_panel_write(panel, byte);
        return byte;
    }
    const int answer = panel->command->read(panel, panel->index++);
    uint8_t byte = answer == SIM_UNDRIVEN ? undriven_byte(panel) : (uint8_t)answer;
    const unsigned noise_bytes = panel->options.faults.noise_bytes;
    if (noise_bytes && sim_random(panel) % noise_bytes == 0)
        byte ^= (uint8_t)(1U << sim_random(panel) % 8);
    return byte;
}

void sim_panel_set_reset(struct sim_panel *panel, bool high)
{
    if (!panel->powered || panel->in_reset != high)
        return;
    const uint64_t held_ns = panel->now_ns - panel->reset_edge_ns;
    panel->reset_edge_ns = panel->now_ns;
    panel->in_reset = !high;
    panel->command = NULL;
    if (!high) {
        sim_burn_stop(panel);
    } else if (held_ns < panel->model->shortest_reset_ns) {
        sim_complain(panel, "the reset pulse was too short");
    } else {
        panel->asleep = false;
        panel->model->reset(panel);
        sim_keep_busy(panel, SIM_CHORE, RESET_RECOVERY_MS);
    }
}

void sim_panel_set_vpp(struct sim_panel *panel, bool on)
{
    if (panel->vpp == on)
        return;
    panel->vpp = on;
    panel->vpp_edge_ns = panel->now_ns;
    if (on && panel->powered && panel->options.vpp_mv > panel->part.chip->highest_vpp_mv) {
        sim_complain(panel, "VPP is above its limit of %u mV", panel->part.chip->highest_vpp_mv);
        sim_record_damage(panel);
    }
    if (!on && panel->burn.needs_vpp)
        sim_burn_stop(panel);
}

bool sim_panel_busy_pin(const struct sim_panel *panel)
{
    if (!panel->powered)
        return true; /* the adapter's pull-up */
    const bool working =
        panel->activity != SIM_NOTHING && panel->now_ns >= panel->activity_begins_ns;
    const bool shows_sleep = panel->asleep && !panel->part.chip->sleeps_idle;
    const bool busy =
        working || panel->in_reset || shows_sleep || panel->options.faults.busy_pin_stuck;
    return (busy && !panel->options.faults.busy_pin_loose) == panel->model->busy_high;
}

void sim_keep_busy(struct sim_panel *panel, enum sim_activity activity, double ms)
{
    const struct sim_quirks *quirks = &panel->options.quirks;
    /* Without a command it is the recovery from a reset, during which BUSY never ended. */
    const long late_ms = (panel->command ? quirks->late_busy_ms : 0) +
                         (activity == SIM_BURN ? quirks->late_burn_ms : 0);
    panel->activity = activity;
    panel->activity_begins_ns = panel->now_ns + (uint64_t)late_ms * NS_PER_MS;
    panel->activity_ends_ns = activity == panel->options.faults.hangs
                                  ? SIM_FOREVER
                                  : panel->activity_begins_ns + (uint64_t)(ms * (double)NS_PER_MS);
}

void sim_panel_pass_time(struct sim_panel *panel, uint64_t nanoseconds)
{
    panel->now_ns += nanoseconds;
    if (panel->activity != SIM_NOTHING && panel->now_ns >= panel->activity_ends_ns) {
        sim_burn_stop(panel);
        panel->activity = SIM_NOTHING;
    }
}

uint64_t sim_panel_next_change_ns(const struct sim_panel *panel)
{
    if (panel->activity != SIM_NOTHING && panel->now_ns < panel->activity_begins_ns)
        return panel->activity_begins_ns - panel->now_ns;
    if (panel->activity == SIM_NOTHING || panel->activity_ends_ns == SIM_FOREVER)
        return SIM_FOREVER;
    return panel->activity_ends_ns - panel->now_ns;
}
