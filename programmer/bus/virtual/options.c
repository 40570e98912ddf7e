/* From the options of a sim: device to a virtual panel's settings and faults. */
#include "programmer/bus/virtual/options.h"

#include <limits.h>
#include <math.h>

#define USUAL_CELSIUS 25
#define COLDEST_CELSIUS (-60)
#define HOTTEST_CELSIUS 120
#define USUAL_NOISE_BYTES 50
#define USUAL_LATE_BUSY_MS 5
#define USUAL_LATE_BURN_MS 50
#define LATEST_MS 10000
#define HIGHEST_VPP_VOLTS 20
#define MOST_DUMMY_BYTES 8

const struct device_option virtual_options[] = {
    {"factory", NULL, "a blank panel is first given waveforms, as a factory would"},
    {"temp", "C", "the panel's temperature (default 25)"},
    {"vcom", "VOLTS", "what the chip's VCOM measurement finds (default -1.2)"},
    {"vpp-volts", "VOLTS", "the VPP supply (default: what the chip needs)"},
    {"chip", "CHIP", "the chip of a new panel, whatever the command expects"},
    {"sister", NULL, "a new panel has the chip most easily mistaken for the expected one"},
    {"early", NULL, "a UC8175 is of the earlier revision, which has no mark in REV"},
    {"factory-vcom", NULL,
     "a blank UC8175 is first given its VCOM at 0x00C, like the earlier revision"},
    {"late-busy", "[MS]", "BUSY begins this long after each command (default 5)"},
    {"late-burn", "[MS]", "BUSY, and the burn, begin this long after a burn command (default 50)"},
    {"read-offset", "N", "dummy bytes before the data of Solomon's RAM read (default 1)"},
    {"otp-dummy", "N", "a UC8179 gives a dummy byte of this value before its OTP data"},
    {"lut-read", "N", "bytes that Solomon's command 0x33 gives: 0 for a chip without it"},
    {"floating", NULL, "a byte that the chip does not drive, as past the end of REV, is random"},
    {"unsteady-ram", NULL, "a read outside Solomon's RAM is random"},
    {"wrong-layout", NULL, "Solomon's OTP is in RAM in another order than lutc expects"},
    {"sensor-needs-power", NULL, "an UltraChip reads 0 C while its supplies are off"},
    {"no-panel", NULL, "fault: the socket is empty"},
    {"mute", NULL, "fault: the chip listens, but never drives SDA"},
    {"stuck-busy", "[always|refresh|burn]", "fault: BUSY is stuck, or that operation never ends"},
    {"loose-busy", NULL, "fault: the BUSY wire is off, and reads as idle"},
    {"noisy", "[N]", "fault: one byte read in about N has a wrong bit (default 50)"},
    {"stuck-bit", "[ADDRESS]", "fault: a bit of this OTP byte, or of the first burnt, stays blank"},
    {"false-burn", NULL, "fault: a burn seems to run, and changes nothing"},
    {"no-load", NULL, "fault: Solomon's command 0x31 loads nothing"},
    {"power-loss", "N", "fault: the power fails at the Nth command; a burn is left half done"},
    {"power-loss-burn", "[N]", "fault: the power fails half way through the Nth burn (default 1)"},
    {"every", "N", "in a tray, only every Nth panel has the faults"},
    {"seed", "N", "varies the noise, and what RAM holds at power-up"},
    {0},
};

static bool read_chip(const struct device_spec *spec, const char *expected,
                      struct sim_options *options, struct diags *diags)
{
    const char *named = spec_value(spec, "chip");
    const char *name = named ? named : expected;
    options->chip = name ? sim_chip_find(name) : NULL;
    if (name && !options->chip) {
        struct buffer known = {0};
        for (const struct sim_chip *const *chip = sim_chips; *chip; chip++)
            buffer_list_item(&known, (*chip)->name);
        diag_error(diags, NOWHERE, "there is no virtual chip '%s'" REMEDY "give one of %s", name,
                   known.data);
        buffer_free(&known);
        return false;
    }
    const bool sister = options->chip && spec_value(spec, "sister");
    if (sister)
        options->chip = sim_chip_find(options->chip->sister);
    options->chip_is_demanded = named || sister;
    return true;
}

static bool read_faults(const struct device_spec *spec, const struct sim_chip *chip,
                        struct sim_faults *faults, struct diags *diags)
{
    static const char *const occasions[] = {"always", "refresh", "burn", NULL};
    static const enum sim_activity hangs[] = {SIM_NOTHING, SIM_REFRESH, SIM_BURN};
    *faults = (struct sim_faults){
        .no_panel = spec_value(spec, "no-panel"),
        .mute = spec_value(spec, "mute"),
        .busy_pin_loose = spec_value(spec, "loose-busy"),
        .stuck_bit = spec_value(spec, "stuck-bit"),
        .stuck_address = SIM_ANY,
        .false_burn = spec_value(spec, "false-burn"),
        .no_load = spec_value(spec, "no-load"),
        .power_loss_burn = spec_value(spec, "power-loss-burn") ? 1 : 0,
    };
    size_t occasion = 0;
    long noise_bytes = spec_value(spec, "noisy") ? USUAL_NOISE_BYTES : 0;
    const long otp_size = chip ? (long)sim_chip_otp_size(chip) : SIM_OTP_CAPACITY;
    bool good = spec_choice(spec, "stuck-busy", occasions, &occasion, diags);
    good &= spec_integer(spec, "noisy", 1, INT_MAX, &noise_bytes, diags);
    good &= spec_integer(spec, "stuck-bit", 0, otp_size - 1, &faults->stuck_address, diags);
    good &= spec_integer(spec, "power-loss", 1, INT_MAX, &faults->power_loss_command, diags);
    good &= spec_integer(spec, "power-loss-burn", 1, INT_MAX, &faults->power_loss_burn, diags);
    faults->hangs = hangs[occasion];
    faults->busy_pin_stuck = spec_value(spec, "stuck-busy") && occasion == 0;
    faults->noise_bytes = (unsigned)noise_bytes;
    return good;
}

static bool read_quirks(const struct device_spec *spec, struct sim_quirks *quirks,
                        struct diags *diags)
{
    *quirks = (struct sim_quirks){
        .late_busy_ms = spec_value(spec, "late-busy") ? USUAL_LATE_BUSY_MS : 0,
        .late_burn_ms = spec_value(spec, "late-burn") ? USUAL_LATE_BURN_MS : 0,
        .ram_dummy_bytes = 1,
        .lut_read_bytes = SIM_ANY,
        .otp_dummy = SIM_ANY,
        .floating = spec_value(spec, "floating"),
        .unsteady_ram = spec_value(spec, "unsteady-ram"),
        .wrong_layout = spec_value(spec, "wrong-layout"),
        .sensor_needs_power = spec_value(spec, "sensor-needs-power"),
    };
    bool good = spec_integer(spec, "late-busy", 0, LATEST_MS, &quirks->late_busy_ms, diags);
    good &= spec_integer(spec, "late-burn", 0, LATEST_MS, &quirks->late_burn_ms, diags);
    good &= spec_integer(spec, "read-offset", 0, MOST_DUMMY_BYTES, &quirks->ram_dummy_bytes, diags);
    good &= spec_integer(spec, "otp-dummy", 0, UINT8_MAX, &quirks->otp_dummy, diags);
    good &= spec_integer(spec, "lut-read", 0, UINT8_MAX, &quirks->lut_read_bytes, diags);
    return good;
}

bool virtual_read_options(const struct device_spec *spec, const char *chip,
                          struct sim_options *options, struct diags *diags)
{
    *options = (struct sim_options){
        .factory = spec_value(spec, "factory"),
        .early = spec_value(spec, "early"),
        .factory_vcom = spec_value(spec, "factory-vcom"),
        .celsius = USUAL_CELSIUS,
    };
    double vcom_volts = 0;
    double vpp_volts = 0;
    long seed = 0;
    bool good = read_chip(spec, chip, options, diags);
    good &= read_quirks(spec, &options->quirks, diags);
    good &= read_faults(spec, options->chip, &options->faults, diags);
    good &=
        spec_number(spec, "temp", "C", COLDEST_CELSIUS, HOTTEST_CELSIUS, &options->celsius, diags);
    good &= spec_number(spec, "vcom", "V", SIM_LOWEST_VCOM_MV / 1000.0,
                        SIM_HIGHEST_VCOM_MV / 1000.0, &vcom_volts, diags);
    good &= spec_number(spec, "vpp-volts", "V", 1, HIGHEST_VPP_VOLTS, &vpp_volts, diags);
    good &= spec_integer(spec, "seed", 0, INT_MAX, &seed, diags);
    options->sensed_vcom_mv = (int)lround(vcom_volts * 1000);
    options->vpp_mv = (unsigned)lround(vpp_volts * 1000);
    options->seed = (uint64_t)seed;
    return good;
}
