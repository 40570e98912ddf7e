/* Burning a virtual OTP: bits leave the blank state and never return. */
#include <math.h>
#include <string.h>

#include "programmer/sim/model.h"

/* No datasheet gives a burn time. These are stand-ins. */
#define BURN_SETUP_MS 20.0
#define BURN_BYTE_MS 0.05
/* How far a burn gets when it hangs, or when the power fails during it. */
#define BROKEN_SHARE 0.5

static double burn_ms(const struct sim_burn *burn)
{
    return BURN_SETUP_MS + BURN_BYTE_MS * (double)burn->size;
}

/* The bits of a cell that are blank and that `wanted` would burn. */
static uint8_t bits_to_burn(const struct sim_panel *panel, size_t address, uint8_t wanted)
{
    const uint8_t blank = panel->model->blank;
    return (uint8_t)((wanted ^ blank) & ~(panel->part.otp[address] ^ blank));
}

/* The stuck bit is the lowest one that the first burn of its byte asks for. */
static uint8_t without_stuck_bit(struct sim_panel *panel, size_t address, uint8_t bits)
{
    struct sim_faults *faults = &panel->options.faults;
    if (!faults->stuck_bit)
        return bits;
    if (faults->stuck_address == SIM_ANY)
        faults->stuck_address = (long)address;
    if (faults->stuck_address != (long)address)
        return bits;
    if (!panel->stuck_mask)
        panel->stuck_mask = bits & (uint8_t)-bits;
    return bits & (uint8_t)~panel->stuck_mask;
}

/* Memory follows the file, so that a burn that could not be saved does not verify. */
static void keep(struct sim_panel *panel, const struct sim_part *burnt)
{
    struct diags diags = {0};
    if (sim_part_save(panel->path, burnt, &diags) == STATUS_OK)
        panel->part = *burnt;
    else
        sim_complain(panel, "the burn could not be saved to its file (%s)", diags.items[0].problem);
    diags_free(&diags);
}

static void change_cells(struct sim_panel *panel, double share)
{
    struct sim_burn *burn = &panel->burn;
    size_t to_change = 0;
    for (size_t i = 0; i < burn->size; i++)
        to_change += bits_to_burn(panel, burn->address + i, burn->data[i]) != 0;
    size_t left = panel->options.faults.false_burn ? 0 : (size_t)(share * (double)to_change);

    struct sim_part burnt = panel->part;
    burnt.burns++;
    for (size_t i = 0; i < burn->size && left > 0; i++) {
        const size_t address = burn->address + i;
        const uint8_t bits = bits_to_burn(panel, address, burn->data[i]);
        if (!bits)
            continue;
        burnt.otp[address] ^= without_stuck_bit(panel, address, bits);
        left--;
    }
    burn->size = 0;
    keep(panel, &burnt);
}

void sim_record_damage(struct sim_panel *panel)
{
    struct sim_part damaged = panel->part;
    damaged.damage++;
    keep(panel, &damaged);
}

bool sim_require_for_burn(struct sim_panel *panel, bool met, const char *need)
{
    if (!sim_require(panel, met, need))
        sim_record_damage(panel);
    return met;
}

void sim_burn_start(struct sim_panel *panel, size_t address, const uint8_t *data, size_t size,
                    bool needs_vpp)
{
    const unsigned vpp_mv = panel->options.vpp_mv;
    const bool is_enough = vpp_mv == 0 || vpp_mv >= panel->part.chip->lowest_vpp_mv;
    if (needs_vpp && !(sim_require_for_burn(panel, panel->vpp, "VPP, since it burns the OTP") &&
                       sim_require_for_burn(panel, is_enough, "a higher VPP")))
        return;
    struct sim_burn *burn = &panel->burn;
    burn->address = address;
    burn->size = size;
    burn->needs_vpp = needs_vpp;
    memcpy(burn->data, data, size);
    sim_keep_busy(panel, SIM_BURN, burn_ms(burn));

    const struct sim_faults *faults = &panel->options.faults;
    if (++panel->burns_seen == faults->power_loss_burn ||
        panel->commands_seen == faults->power_loss_command) {
        change_cells(panel, BROKEN_SHARE);
        sim_lose_power(panel);
    }
}

void sim_burn_stop(struct sim_panel *panel)
{
    const struct sim_burn *burn = &panel->burn;
    if (burn->size == 0)
        return;
    const double run_ns = fmax((double)panel->now_ns - (double)panel->activity_begins_ns, 0);
    const double share = run_ns / (double)NS_PER_MS / burn_ms(burn);
    if (panel->activity_ends_ns == SIM_FOREVER)
        change_cells(panel, fmin(share, BROKEN_SHARE));
    else
        change_cells(panel, panel->now_ns >= panel->activity_ends_ns ? 1 : share);
}
