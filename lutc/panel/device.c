/* The device options, and the signal handling that goes with an open device. */
#include "lutc/panel/device.h"

#include "lutlib/base/file.h"
#include "lutlib/base/text.h"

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

static const char *const log_options[] = {"trace", "vcd"};

static bool is_same_file(const char *a, const char *b)
{
    return text_equal(a, b) || file_is_same(a, b);
}

static enum status refuse_log(const struct args *args, const char *option, struct diags *diags)
{
    return diag_fail(diags, STATUS_USAGE, NOWHERE,
                     "--%s %s would overwrite something else that this command uses; give the log "
                     "a file of its own",
                     option, args_text(args, option));
}

enum status device_spare_file(const struct args *args, const char *path, struct diags *diags)
{
    for (size_t i = 0; path && i < COUNT_OF(log_options); i++) {
        const char *log = args_text(args, log_options[i]);
        if (log && is_same_file(log, path))
            return refuse_log(args, log_options[i], diags);
    }
    return STATUS_OK;
}

/* A log is truncated on opening, so it must not be a file that the command also names. */
static bool log_clashes(const struct args *args, const char *option)
{
    const char *path = args_text(args, option);
    if (!path)
        return false;
    const bool is_stdout = text_equal(path, "-");
    bool clashes = is_stdout && args_flag(args, "json");
    for (size_t i = 0; !is_stdout && i < args->operand_count; i++)
        clashes |= file_is_same(path, args->operands[i]);
    for (size_t i = 0; i < args->option_count; i++) {
        const struct given_option *other = &args->options[i];
        if (other->value && !text_equal(other->spec->name, option))
            clashes |= is_same_file(path, other->value);
    }
    return clashes;
}

enum status device_open(const struct args *args, const char *chip, bool allow_tray,
                        struct bus **bus, struct diags *diags)
{
    if (!args_require(args, "device", diags))
        return STATUS_USAGE;
    for (size_t i = 0; i < COUNT_OF(log_options); i++)
        if (log_clashes(args, log_options[i]))
            return refuse_log(args, log_options[i], diags);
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
