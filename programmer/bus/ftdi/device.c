/* The ftdi device: which pin carries what, and getting VPP off whatever has failed. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "programmer/bus/driver.h"
#include "programmer/bus/ftdi/adapters.h"
#include "programmer/bus/ftdi/mpsse.h"

#define HIGHEST_PIN 15
#define UART_DTR_PIN 4 /* goes low when anything opens the adapter as a serial port */
#define FIRST_ACBUS_PIN 8
#define RESTART_ATTEMPTS 3

struct fixture {
    struct device device;
    struct mpsse engine;
    struct bus_wire wire;
    long pins[PIN_COUNT];
};

static const struct device_option options[] = {
    {"channel", "A|B", "of an FT2232H or FT4232H (default A)"},
    {"usb", "BUS/ADDRESS", "picks an adapter that has no serial number"},
    {"cs", "PIN", "CS#; pins 3 to 7 are ADBUS, 8 to 15 ACBUS (default 3)"},
    {"dc", "PIN|none", "D/C# (default 4)"},
    {"busy", "PIN", "BUSY (default 5)"},
    {"reset", "PIN", "RES# (default 6)"},
    {"vpp", "PIN|none", "the VPP switch, which is on while this is low (default 7)"},
    WIRE_FORMAT_OPTIONS,
    {0},
};

/* From PIN_CS on, in the order of enum bus_pin. */
static const struct pin_option pin_options[] = {
    {"cs", 3, false}, {"dc", 4, true}, {"reset", 6, false}, {"vpp", 7, true}, {"busy", 5, false},
};

static struct mpsse_pins map_pins(const struct fixture *fixture, unsigned levels)
{
    struct mpsse_pins pins = {0};
    for (unsigned pin = 0; pin < PIN_COUNT; pin++) {
        if (fixture->pins[pin] == NO_PIN || pin == PIN_BUSY ||
            (pin == PIN_SDA && levels & SDA_RELEASED))
            continue;
        const uint16_t bit = (uint16_t)(1U << fixture->pins[pin]);
        pins.outputs |= bit;
        if (levels & HIGH(pin))
            pins.levels |= bit;
    }
    return pins;
}

static void set(void *state, unsigned levels, unsigned hold_ns)
{
    struct fixture *fixture = state;
    mpsse_set_pins(&fixture->engine, map_pins(fixture, levels), hold_ns);
}

static void sample(void *state, enum bus_pin pin, bool *high)
{
    struct fixture *fixture = state;
    mpsse_sample(&fixture->engine, (unsigned)fixture->pins[pin], high);
}

static void shift_out(void *state, const uint8_t *bytes, size_t bits, unsigned hz)
{
    mpsse_shift_out(&((struct fixture *)state)->engine, bytes, bits, hz);
}

static void shift_in(void *state, uint8_t *bytes, size_t size, unsigned hz)
{
    mpsse_shift_in(&((struct fixture *)state)->engine, bytes, size, hz);
}

static const struct wire_port port = {set, sample, shift_out, shift_in};

/* A write is only queued by the adapter. The reply to a last reading of the pins shows that all
 * was done, and gives the result: whether VPP's pin is as it was set. */
static bool finish(struct fixture *fixture)
{
    bool high = false;
    sample(fixture, fixture->device.has_vpp ? PIN_VPP : PIN_BUSY, &high);
    mpsse_flush(&fixture->engine);
    return !fixture->device.has_vpp || high == ((fixture->wire.levels & HIGH(PIN_VPP)) != 0);
}

/* False where even the control request that frees the pins failed. */
static bool restart(struct fixture *fixture, bool patient)
{
    fixture->wire.levels = WIRE_AT_REST;
    if (!mpsse_release(&fixture->engine)) {
        fixture->engine.failure = "no answer on USB";
        return false;
    }
    mpsse_start(&fixture->engine, map_pins(fixture, WIRE_AT_REST), patient);
    set(fixture, WIRE_AT_REST, WIRE_SELECT_NS);
    return true;
}

static enum status run(struct device *device, const struct bus_step *steps, size_t count,
                       struct diags *diags)
{
    struct fixture *fixture = (struct fixture *)device;
    if (fixture->engine.failure)
        restart(fixture, true);
    for (size_t i = 0; i < count; i++)
        wire_run(&fixture->wire, &steps[i]);
    const bool vpp_follows = finish(fixture);
    if (fixture->engine.failure)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "the FTDI adapter failed: %s" REMEDY "check its USB cable",
                         fixture->engine.failure);
    return vpp_follows ? STATUS_OK : wire_blame_vpp_pin(&fixture->wire, diags);
}

static enum rest_result rest(struct device *device)
{
    struct fixture *fixture = (struct fixture *)device;
    bool released = false;
    for (int attempt = 0; attempt < RESTART_ATTEMPTS; attempt++) {
        if (fixture->engine.failure)
            released |= restart(fixture, true);
        fixture->wire.levels = WIRE_AT_REST;
        set(fixture, WIRE_AT_REST, WIRE_SELECT_NS);
        const bool vpp_follows = finish(fixture);
        if (!fixture->engine.failure)
            return vpp_follows ? REST_DONE : REST_FAILED;
    }
    return released ? REST_RELEASED : REST_FAILED;
}

/* Writes the address as the search does, so that lsusb's 001/007 is found too. */
static bool read_address(const char *text, char *address, size_t size, struct diags *diags)
{
    static const char digits[] = "0123456789";
    const size_t bus_size = strspn(text, digits);
    const char *device = text + bus_size + (text[bus_size] == '/');
    const size_t device_size = strspn(device, digits);
    if (bus_size == 0 || bus_size > 3 || device_size == 0 || device_size > 3 || device[device_size])
        return diag_fail(diags, false, NOWHERE,
                         "the device option usb cannot be '%s'" REMEDY
                         "give BUS/ADDRESS as 'lutc list devices' shows it, such as 1/7",
                         text);
    snprintf(address, size, "%d/%d", (int)strtol(text, NULL, 10), (int)strtol(device, NULL, 10));
    return true;
}

static bool read_wiring(struct fixture *fixture, const struct device_spec *spec,
                        struct diags *diags)
{
    long *pins = fixture->pins;
    pins[PIN_SCL] = MPSSE_CLOCK;
    pins[PIN_SDA] = MPSSE_DATA_OUT;
    if (!wire_read_format(spec, &fixture->device.format, diags) ||
        !wire_read_pins(spec, pin_options, COUNT_OF(pin_options), MPSSE_FIRST_FREE_PIN, HIGHEST_PIN,
                        pins + PIN_CS, diags))
        return false;
    if (pins[PIN_VPP] == UART_DTR_PIN)
        return diag_fail(diags, false, NOWHERE,
                         "pin 4 cannot switch VPP, since it goes low when a program opens the "
                         "adapter as a serial port" REMEDY "use another");
    if (pins[PIN_VPP] >= FIRST_ACBUS_PIN)
        diag_warn(diags, NOWHERE,
                  "the idle level of pin %ld is not known, so VPP may be on before lutc starts or "
                  "after a USB error" REMEDY
                  "use pin 3, 5, 6 or 7, or measure this one on your adapter",
                  pins[PIN_VPP]);
    fixture->device.has_vpp = pins[PIN_VPP] != NO_PIN;
    fixture->wire = (struct bus_wire){&port, fixture, fixture->device.format, WIRE_AT_REST};
    return true;
}

static enum status open_fixture(struct device *device, const struct device_spec *spec,
                                const struct bus_config *config, struct diags *diags)
{
    static const char *const channels[] = {"A", "B", NULL};
    (void)config;
    struct fixture *fixture = (struct fixture *)device;
    char address[24];
    const char *typed_address = spec_value(spec, "usb");
    struct adapter_choice choice = {spec->target, typed_address ? address : NULL, 0, 0};
    if (!read_wiring(fixture, spec, diags) ||
        !spec_choice(spec, "channel", channels, &choice.channel, diags) ||
        (typed_address && !read_address(typed_address, address, sizeof address, diags)))
        return STATUS_USAGE;
    for (size_t pin = 0; pin < PIN_COUNT; pin++)
        if (fixture->pins[pin] > choice.highest_pin)
            choice.highest_pin = fixture->pins[pin];

    if (!on_demand_load(LIBRARY_FTDI, diags))
        return STATUS_DEVICE;
    fixture->engine.usb = ftdi_new();
    if (!fixture->engine.usb)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "cannot start libusb" REMEDY "check that this system gives access to USB");
    const enum status status =
        ftdi_adapter_open(fixture->engine.usb, &choice, &device->identity, diags);
    if (status != STATUS_OK)
        return status;
    /* The chip keeps its pins when a program dies, so the first thing done switches VPP off. If
     * the engine needs longer to start, run() tries again. */
    restart(fixture, false);
    return run(device, NULL, 0, diags);
}

/* The engine is left running, so that it goes on holding VPP's pin high. */
static void close_fixture(struct device *device)
{
    struct fixture *fixture = (struct fixture *)device;
    if (fixture->engine.usb) {
        ftdi_usb_close(fixture->engine.usb);
        ftdi_free(fixture->engine.usb);
    }
    buffer_free(&fixture->engine.commands);
}

static const struct bus_driver driver = {
    .state_size = sizeof(struct fixture),
    .open = open_fixture,
    .close = close_fixture,
    .run = run,
    .rest = rest,
    .now_ns = host_now_ns,
    .sleep_ns = host_sleep_ns,
    .find = ftdi_adapters_list,
};

const struct device_kind ftdi_device = {
    .name = "ftdi",
    .usage = "ftdi[:SERIAL]",
    .summary = "an FT232H, FT2232H or FT4232H on USB",
    .options = options,
    .driver = &driver,
};
