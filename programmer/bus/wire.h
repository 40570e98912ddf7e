/* How steps become levels on a panel's pins. The FTDI and GPIO buses and the VCD log all use this,
 * so that chip select, D/C# and the turning round of SDA are written once. */
#ifndef PROGRAMMER_BUS_WIRE_H
#define PROGRAMMER_BUS_WIRE_H

#include "programmer/bus/bus.h"
#include "programmer/bus/spec.h"

#define NS_PER_SECOND UINT64_C(1000000000)

/* The longest set-up, hold or high time of CS# in any of the datasheets. */
#define WIRE_SELECT_NS 250

enum step_kind {
    STEP_WRITE,
    STEP_READ,
    STEP_READ_MORE,
    STEP_SAMPLE_BUSY,
    STEP_RESET_PIN,
    STEP_VPP,
    STEP_DELAY, /* the bus sees to these, between batches */
};

/* One entry of a bus's queue. */
struct bus_step {
    enum step_kind kind;
    struct bus_protocol protocol;
    uint8_t command;
    const uint8_t *data;
    uint8_t *answer;
    size_t size; /* of the data or the answer */
    bool *busy_high;
    bool on; /* RES# is held low, or VPP is on */
    unsigned microseconds;
};

enum bus_pin {
    PIN_SCL,
    PIN_SDA,
    PIN_CS,
    PIN_DC,
    PIN_RESET,
    PIN_VPP, /* the enable, which is low for on */
    PIN_BUSY,
    PIN_COUNT,
};

/* A set of levels has this bit for each high pin, and SDA_RELEASED where SDA is an input. */
#define HIGH(pin) (1U << (pin))
#define SDA_RELEASED HIGH(PIN_COUNT)
#define WIRE_AT_REST (HIGH(PIN_CS) | HIGH(PIN_RESET) | HIGH(PIN_VPP) | SDA_RELEASED)

struct wire_format {
    bool nine_bit;
    unsigned write_hz;
    unsigned read_hz; /* the user's limit; the chip's may be lower */
};

struct wire_port {
    /* Sets all pins, and keeps them so for at least `hold_ns`. */
    void (*set)(void *state, unsigned levels, unsigned hold_ns);
    /* `*high` holds what an earlier run found, for a port that only draws. */
    void (*sample)(void *state, enum bus_pin pin, bool *high);
    /* A shifter, in SPI mode 0; or NULL to move each bit with set() and sample().
     * `bits` is 1, for the top bit of a byte, or a multiple of 8. */
    void (*shift_out)(void *state, const uint8_t *bytes, size_t bits, unsigned hz);
    void (*shift_in)(void *state, uint8_t *bytes, size_t size, unsigned hz);
};

struct bus_wire {
    const struct wire_port *port;
    void *state;
    struct wire_format format;
    unsigned levels;
};

/* Entries for a device's list of options, and their reader. */
/* clang-format off */
#define WIRE_FORMAT_OPTIONS \
    {"spi", "4-wire|9-bit", "9-bit is for a panel whose BS1 pin is high (default 4-wire)"}, \
    {"write-khz", "N", "a slower clock for writes, for long wires (default 10000)"}, \
    {"read-khz", "N", "a slower clock for reads (default: the chip's limit)"}
/* clang-format on */
bool wire_read_format(const struct device_spec *spec, struct wire_format *format,
                      struct diags *diags);

#define NO_PIN (-1L)

struct pin_option {
    const char *name;
    long usual; /* or NO_PIN */
    bool optional;
};

/* Reads each option as a pin number, or "none" where it is optional. No two may be the same. */
bool wire_read_pins(const struct device_spec *spec, const struct pin_option *options, size_t count,
                    long lowest, long highest, long *pins, struct diags *diags);

void wire_run(struct bus_wire *wire, const struct bus_step *step);
/* Explains an enable pin that does not follow its level. */
enum status wire_blame_vpp_pin(const struct bus_wire *wire, struct diags *diags);
/* The clock of a read step. */
unsigned wire_read_hz(const struct wire_format *format, const struct bus_step *step);

#endif
