/* The device options, and the signal handling that goes with an open device. */
#include "lutc/panel/device.h"

#include "lutc/cli/output.h"
#include "lutlib/base/file_guard.h"

const struct option_spec device_options[] = {
    {"device", 0, "DEVICE", "ftdi[:SERIAL], gpio[:CHIP] or sim:FILE; see 'lutc list devices'"},
    {"trace", 0, "FILE", "log every command and answer on the wire"},
    {"vcd", 0, "FILE", "log the pins, for a logic analyser program"},
    {0},
};

const struct option_spec assume_chip_options[] = {ASSUME_CHIP_OPTION, {0}};

static volatile sig_atomic_t cancelled;

static void cancel(int signal_number)
{
    (void)signal_number;
    cancelled = 1;
}

bool device_is_cancelled(void)
{
    return cancelled;
}

void device_catch_signals(void)
{
    /* Without SA_RESTART, so that a prompt does not go on waiting. */
    const struct sigaction action = {.sa_handler = cancel};
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        sigaction(endings[i], &action, NULL);
    /* Neither a closed pipe nor Ctrl-Z may leave the process stopped with VPP on. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGTSTP, SIG_IGN);
}

enum status device_open(const struct args *args, const char *chip, bool allow_tray,
                        struct bus **bus, struct diags *diags)
{
    if (!args_require(args, "device", diags))
        return STATUS_USAGE;
    if ((output_is_stdout(args, "trace") || output_is_stdout(args, "vcd")) &&
        output_check_stdout(args, diags) != STATUS_OK)
        return STATUS_USAGE;
    /* A log that would replace an input is refused before the device is touched. */
    static const char *const logs[] = {"trace", "vcd"};
    for (size_t i = 0; i < COUNT_OF(logs); i++)
        if (args_flag(args, logs[i]) &&
            file_guard_check(args_text(args, logs[i]), diags) != STATUS_OK)
            return STATUS_USAGE;
    device_catch_signals();
    const struct bus_config config = {
        .device = args_text(args, "device"),
        .chip = chip,
        .trace_path = args_text(args, "trace"),
        .vcd_path = args_text(args, "vcd"),
        .cancel = &cancelled,
        .allow_tray = allow_tray,
    };
    return bus_open(&config, bus, diags);
}

enum status device_close(struct bus *bus, enum status status, struct diags *diags)
{
    const enum status closed = bus_close(bus, diags);
    return status == STATUS_OK ? closed : status;
}
