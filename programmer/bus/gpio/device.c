/* The gpio device: every pin is moved by hand, through the kernel's v2 character device. */
#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "programmer/bus/driver.h"
#include "programmer/bus/gpio/chips.h"

#define HIGHEST_LINE 1023
#define POWER_UP_NS UINT64_C(10000000)
#define REST_ATTEMPTS 3
/* So that a byte which no chip drives reads as FF, and not as whatever the wire picks up. */
#define SDA_INPUT (GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP)

enum {
    PIN_POWER = PIN_COUNT,
    LINE_COUNT
};

struct header {
    struct device device;
    struct bus_wire wire;
    long lines[LINE_COUNT];
    /* SDA has a request of its own. Turning it round configures all lines of a request afresh, and
     * that must never touch VPP. */
    int sda;
    int others;
    uint64_t bits[LINE_COUNT]; /* each line's place in its request */
    unsigned levels;           /* as last set */
    int error;                 /* the first errno since the last rest */
};

static const struct device_option options[] = {
    {"scl", "LINE", "the clock; on a Raspberry Pi, lines are BCM numbers (default 11)"},
    {"sda", "LINE", "data, both ways (default 10)"},
    {"cs", "LINE", "CS# (default 8)"},
    {"dc", "LINE|none", "D/C# (default 25)"},
    {"busy", "LINE", "BUSY (default 24)"},
    {"reset", "LINE", "RES# (default 17)"},
    {"power", "LINE|none", "held high, to power a Waveshare HAT (default 18)"},
    {"vpp", "LINE|none", "the VPP switch, which is on while this is low (default none)"},
    WIRE_FORMAT_OPTIONS,
    {0},
};

/* In the order of enum bus_pin. The defaults are the Waveshare HAT's. */
static const struct pin_option pin_options[LINE_COUNT] = {
    {"scl", 11, false},   {"sda", 10, false},    {"cs", 8, false},    {"dc", 25, true},
    {"reset", 17, false}, {"vpp", NO_PIN, true}, {"busy", 24, false}, {"power", 18, true},
};

/* After a failure nothing more is sent, since the chip would take it for something else. */
static void control(struct header *header, int descriptor, unsigned long request, void *argument)
{
    if (!header->error && ioctl(descriptor, request, argument) != 0)
        header->error = errno;
}

/* The bits, in the request of the other lines, of the outputs in a set of pins. */
static uint64_t output_bits(const struct header *header, unsigned pins)
{
    uint64_t bits = 0;
    for (unsigned pin = 0; pin < PIN_COUNT; pin++)
        if (pins & HIGH(pin) && pin != PIN_SDA && pin != PIN_BUSY)
            bits |= header->bits[pin];
    return bits;
}

static void add_attribute(struct gpio_v2_line_config *config, uint32_t id, uint64_t value,
                          uint64_t mask)
{
    config->attrs[config->num_attrs++] =
        (struct gpio_v2_line_config_attribute){.attr = {.id = id, .values = value}, .mask = mask};
}

static void set_sda(struct header *header, unsigned levels, unsigned changed)
{
    const uint64_t high = levels & HIGH(PIN_SDA) ? 1 : 0;
    if (changed & SDA_RELEASED) {
        struct gpio_v2_line_config config = {.flags = SDA_INPUT};
        if (!(levels & SDA_RELEASED)) {
            config.flags = GPIO_V2_LINE_FLAG_OUTPUT;
            add_attribute(&config, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, high, 1);
        }
        control(header, header->sda, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config);
    } else if (changed & HIGH(PIN_SDA) && !(levels & SDA_RELEASED)) {
        control(header, header->sda, GPIO_V2_LINE_SET_VALUES_IOCTL,
                &(struct gpio_v2_line_values){.bits = high, .mask = 1});
    }
}

static void set(void *state, unsigned levels, unsigned hold_ns)
{
    struct header *header = state;
    const unsigned changed = levels ^ header->levels;
    struct gpio_v2_line_values values = {output_bits(header, levels), output_bits(header, changed)};
    if (values.mask)
        control(header, header->others, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
    set_sda(header, levels, changed);
    header->levels = levels;
    /* These times are far shorter than any sleep. */
    const uint64_t until_ns = host_now_ns(NULL) + hold_ns;
    while (!header->error && host_now_ns(NULL) < until_ns)
        continue;
}

static void sample(void *state, enum bus_pin pin, bool *high)
{
    struct header *header = state;
    struct gpio_v2_line_values values = {.mask = header->bits[pin]};
    control(header, pin == PIN_SDA ? header->sda : header->others, GPIO_V2_LINE_GET_VALUES_IOCTL,
            &values);
    *high = values.bits & header->bits[pin];
}

static const struct wire_port port = {.set = set, .sample = sample};

static bool vpp_follows(struct header *header)
{
    bool high = true;
    if (header->device.has_vpp)
        sample(header, PIN_VPP, &high);
    return high == ((header->levels & HIGH(PIN_VPP)) != 0);
}

static enum rest_result rest(struct device *device)
{
    struct header *header = (struct header *)device;
    bool vpp_is_off = false;
    for (int attempt = 0; attempt < REST_ATTEMPTS; attempt++) {
        /* Nothing is known of the lines, so set them all: VPP and CS# first, then the others. */
        header->error = 0;
        header->levels = WIRE_AT_REST ^ (HIGH(PIN_VPP) | HIGH(PIN_CS));
        set(header, WIRE_AT_REST, WIRE_SELECT_NS);
        vpp_is_off |= vpp_follows(header) && !header->error;
        header->levels = ~WIRE_AT_REST;
        set(header, header->wire.levels = WIRE_AT_REST, WIRE_SELECT_NS);
        if (vpp_is_off && !header->error)
            return REST_DONE;
    }
    return vpp_is_off ? REST_RELEASED : REST_FAILED;
}

static enum status run(struct device *device, const struct bus_step *steps, size_t count,
                       struct diags *diags)
{
    struct header *header = (struct header *)device;
    if (header->error)
        rest(device);
    for (size_t i = 0; i < count; i++)
        wire_run(&header->wire, &steps[i]);
    const bool follows = vpp_follows(header);
    if (header->error)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "the GPIO lines failed: %s" REMEDY "see the kernel's log",
                         strerror(header->error));
    return follows ? STATUS_OK : wire_blame_vpp_pin(&header->wire, diags);
}

/* The first levels come with the request, or RES# and VPP's pin would start low. */
static void request_lines(struct header *header, int chip)
{
    struct gpio_v2_line_request others = {.consumer = "lutc",
                                          .config.flags = GPIO_V2_LINE_FLAG_OUTPUT};
    for (size_t pin = 0; pin < LINE_COUNT; pin++) {
        if (pin == PIN_SDA || header->lines[pin] == NO_PIN)
            continue;
        header->bits[pin] = UINT64_C(1) << others.num_lines;
        others.offsets[others.num_lines++] = (uint32_t)header->lines[pin];
    }
    const uint64_t power = header->bits[PIN_POWER];
    add_attribute(&others.config, GPIO_V2_LINE_ATTR_ID_FLAGS, GPIO_V2_LINE_FLAG_INPUT,
                  header->bits[PIN_BUSY]);
    add_attribute(&others.config, GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
                  output_bits(header, WIRE_AT_REST) | power, output_bits(header, ~0U) | power);
    control(header, chip, GPIO_V2_GET_LINE_IOCTL, &others);
    header->others = header->error ? -1 : others.fd;

    struct gpio_v2_line_request sda = {.offsets = {(uint32_t)header->lines[PIN_SDA]},
                                       .consumer = "lutc",
                                       .config.flags = SDA_INPUT,
                                       .num_lines = 1};
    header->bits[PIN_SDA] = 1;
    control(header, chip, GPIO_V2_GET_LINE_IOCTL, &sda);
    header->sda = header->error ? -1 : sda.fd;
}

static enum status take_lines(struct header *header, const struct gpio_chip *chip,
                              struct diags *diags)
{
    const char *name = chip->info.name;
    for (size_t pin = 0; pin < LINE_COUNT; pin++)
        if (header->lines[pin] >= (long)chip->info.lines)
            return diag_fail(diags, STATUS_USAGE, NOWHERE,
                             "%s has %u lines, so %s cannot be line %ld" REMEDY "give %s=LINE",
                             name, chip->info.lines, pin_options[pin].name, header->lines[pin],
                             pin_options[pin].name);
    request_lines(header, chip->descriptor);
    if (header->error == EBUSY)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "a line of %s is in use" REMEDY
                         "switch the SPI interface off (dtparam=spi=off), and close other programs "
                         "that drive the panel",
                         name);
    if (header->error)
        return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                         "cannot take the lines of %s: %s" REMEDY "use Linux 5.10 or later", name,
                         strerror(header->error));
    return STATUS_OK;
}

static enum status open_header(struct device *device, const struct device_spec *spec,
                               const struct bus_config *config, struct diags *diags)
{
    (void)config;
    struct header *header = (struct header *)device;
    header->sda = header->others = -1;
    if (!wire_read_format(spec, &device->format, diags) ||
        !wire_read_pins(spec, pin_options, LINE_COUNT, 0, HIGHEST_LINE, header->lines, diags))
        return STATUS_USAGE;
    device->has_vpp = header->lines[PIN_VPP] != NO_PIN;
    header->wire = (struct bus_wire){&port, header, device->format, WIRE_AT_REST};
    header->levels = WIRE_AT_REST;

    struct gpio_chip chip;
    enum status status = gpio_chip_open(spec->target, &chip, diags);
    if (status != STATUS_OK)
        return status;
    buffer_printf(&device->identity, "gpio:%s (%s)", chip.info.name, chip.info.label);
    status = take_lines(header, &chip, diags);
    close(chip.descriptor);
    if (status != STATUS_OK)
        return status;
    host_sleep_ns(device, POWER_UP_NS);
    return run(device, NULL, 0, diags);
}

static void close_header(struct device *device)
{
    const struct header *header = (struct header *)device;
    if (header->sda >= 0)
        close(header->sda);
    if (header->others >= 0)
        close(header->others);
}

static const struct bus_driver driver = {
    .state_size = sizeof(struct header),
    .open = open_header,
    .close = close_header,
    .run = run,
    .rest = rest,
    .now_ns = host_now_ns,
    .sleep_ns = host_sleep_ns,
    .find = gpio_chips_list,
};

const struct device_kind gpio_device = {
    .name = "gpio",
    .usage = "gpio[:CHIP]",
    .summary = "GPIO lines of this machine; by default a Raspberry Pi with the Waveshare HAT",
    .options = options,
    .driver = &driver,
};
