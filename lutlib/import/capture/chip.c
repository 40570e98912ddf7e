#include "lutlib/import/capture/chip.h"

bool replay_is_refresh(uint8_t address)
{
    for (size_t i = 0; i < FAMILY_COUNT; i++)
        if (families[i]->drivers.effect(address, 0, -1).refreshes)
            return true;
    return false;
}

static enum register_role role_of(const struct family *family, uint8_t address)
{
    enum register_role role =
        family->splits_tables && is_split_register(address) ? ROLE_WAVEFORM : ROLE_NONE;
    for (const struct controller *const *each = controllers; *each; each++) {
        if ((*each)->family != family)
            continue;
        if (register_spec_find((*each)->side_registers, address))
            return ROLE_SIDE;
        if (role == ROLE_NONE && controller_register(*each, address))
            role = ROLE_SETTING;
        for (const struct otp_piece *piece = (*each)->otp ? (*each)->otp->pieces : NULL;
             piece && piece->size; piece++)
            role = piece->address == address && role != ROLE_NONE ? ROLE_WAVEFORM : role;
    }
    return role;
}

struct chip chip_start(struct arena *arena, const struct family *family)
{
    uint8_t *roles = arena_new(arena, CHIP_ADDRESSES, sizeof *roles);
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++)
        roles[address] = (uint8_t)role_of(family, (uint8_t)address);
    return (struct chip){family, roles, .control = -1};
}

static int control_after(const struct chip *chip, const struct reg_write *write)
{
    if (write->address != chip->family->drivers.control_address || write->size == 0)
        return chip->control;
    return write->doubt ? -1 : write->data[0];
}

struct command_effect chip_effect(const struct chip *chip, const struct reg_write *write)
{
    return chip->family->drivers.effect(write->address, write->size, control_after(chip, write));
}

static void forget(struct chip *chip, enum register_role least)
{
    for (unsigned address = 0; address < CHIP_ADDRESSES; address++)
        if (chip->roles[address] >= least)
            chip->held[address] = NULL;
}

void chip_reset(struct chip *chip)
{
    forget(chip, ROLE_SIDE);
    chip->control = -1;
}

void chip_obey(struct chip *chip, const struct reg_write *write)
{
    const struct command_effect effect = chip_effect(chip, write);
    chip->control = control_after(chip, write);
    if (write->size > 0)
        chip->held[write->address] = write;
    if (effect.resets)
        chip_reset(chip);
    if (effect.loads_otp)
        forget(chip, ROLE_WAVEFORM);
}
