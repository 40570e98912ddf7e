/* SPI as e-paper controllers speak it: mode 0, one data wire for both ways, and D/C# either on a
 * pin or as the first of nine bits. */
#include "programmer/bus/wire.h"

static void change(struct bus_wire *wire, unsigned mask, unsigned levels, unsigned hold_ns)
{
    wire->levels = (wire->levels & ~mask) | levels;
    wire->port->set(wire->state, wire->levels, hold_ns);
}

static void set_pin(struct bus_wire *wire, enum bus_pin pin, bool high, unsigned hold_ns)
{
    change(wire, HIGH(pin), high ? HIGH(pin) : 0, hold_ns);
}

static unsigned half_period_ns(unsigned hz)
{
    return (unsigned)((NS_PER_SECOND / 2 + hz - 1) / hz);
}

static void shift_out(struct bus_wire *wire, const uint8_t *bytes, size_t bits, unsigned hz)
{
    if (wire->port->shift_out) {
        wire->port->shift_out(wire->state, bytes, bits, hz);
        return;
    }
    for (size_t bit = 0; bit < bits; bit++) {
        const bool one = bytes[bit / 8] & 0x80 >> bit % 8;
        change(wire, HIGH(PIN_SCL) | HIGH(PIN_SDA), one ? HIGH(PIN_SDA) : 0, half_period_ns(hz));
        set_pin(wire, PIN_SCL, true, half_period_ns(hz));
    }
    set_pin(wire, PIN_SCL, false, 0);
}

static void shift_in(struct bus_wire *wire, uint8_t *bytes, size_t size, unsigned hz)
{
    if (wire->port->shift_in) {
        wire->port->shift_in(wire->state, bytes, size, hz);
        return;
    }
    for (size_t bit = 0; bit < size * 8; bit++) {
        const uint8_t mask = (uint8_t)(0x80 >> bit % 8);
        bool one = bytes[bit / 8] & mask;
        set_pin(wire, PIN_SCL, false, half_period_ns(hz));
        wire->port->sample(wire->state, PIN_SDA, &one);
        bytes[bit / 8] = (uint8_t)(one ? bytes[bit / 8] | mask : bytes[bit / 8] & ~mask);
        set_pin(wire, PIN_SCL, true, half_period_ns(hz));
    }
    set_pin(wire, PIN_SCL, false, 0);
}

/* Lowers CS# if it is high. */
static void select_chip(struct bus_wire *wire)
{
    if (wire->levels & HIGH(PIN_CS))
        set_pin(wire, PIN_CS, false, WIRE_SELECT_NS);
}

static void deselect_chip(struct bus_wire *wire)
{
    if (wire->levels & HIGH(PIN_CS))
        return;
    change(wire, 0, 0, WIRE_SELECT_NS);
    set_pin(wire, PIN_CS, true, WIRE_SELECT_NS);
}

/* Sets D/C#, which stays low in 9-bit mode, and the direction of SDA. SDA is let go first, since
 * D/C# going high is what makes the chip drive it. */
static void prepare(struct bus_wire *wire, bool is_data, bool reading)
{
    if (!(wire->levels & SDA_RELEASED) == reading)
        change(wire, SDA_RELEASED, reading ? SDA_RELEASED : 0, 0);
    const bool high = is_data && !wire->format.nine_bit;
    if (!(wire->levels & HIGH(PIN_DC)) == high)
        set_pin(wire, PIN_DC, high, WIRE_SELECT_NS);
}

static void send(struct bus_wire *wire, const struct bus_step *step, bool is_data,
                 const uint8_t *bytes, size_t size, unsigned hz)
{
    const size_t run = wire->format.nine_bit || step->protocol.select_each_byte ? 1 : size;
    for (size_t done = 0; done < size; done += run) {
        prepare(wire, is_data, false);
        select_chip(wire);
        if (wire->format.nine_bit)
            shift_out(wire, &(uint8_t){is_data ? 0x80 : 0x00}, 1, hz);
        shift_out(wire, bytes + done, run * 8, hz);
        if (step->protocol.select_each_byte)
            deselect_chip(wire);
    }
}

/* The D/C bit before each byte of a 9-bit read.
 * The chip takes SDA as the clock falls, so let go before that. */
static void hand_over(struct bus_wire *wire, unsigned hz)
{
    change(wire, SDA_RELEASED, HIGH(PIN_SDA), half_period_ns(hz));
    select_chip(wire);
    set_pin(wire, PIN_SCL, true, half_period_ns(hz));
    change(wire, 0, SDA_RELEASED, half_period_ns(hz));
    set_pin(wire, PIN_SCL, false, half_period_ns(hz));
}

static void receive(struct bus_wire *wire, const struct bus_step *step, unsigned hz)
{
    const size_t run = wire->format.nine_bit || step->protocol.select_each_byte ? 1 : step->size;
    for (size_t done = 0; done < step->size; done += run) {
        if (wire->format.nine_bit)
            hand_over(wire, hz);
        prepare(wire, true, true);
        select_chip(wire);
        shift_in(wire, step->answer + done, run, hz);
        if (step->protocol.select_each_byte)
            deselect_chip(wire);
    }
}

unsigned wire_read_hz(const struct wire_format *format, const struct bus_step *step)
{
    return step->protocol.read_hz < format->read_hz ? step->protocol.read_hz : format->read_hz;
}

void wire_run(struct bus_wire *wire, const struct bus_step *step)
{
    const unsigned read_hz = wire_read_hz(&wire->format, step);
    switch (step->kind) {
    case STEP_WRITE:
        send(wire, step, false, &step->command, 1, wire->format.write_hz);
        send(wire, step, true, step->data, step->size, wire->format.write_hz);
        break;
    case STEP_READ:
        send(wire, step, false, &step->command, 1, read_hz);
        receive(wire, step, read_hz);
        break;
    case STEP_READ_MORE:
        receive(wire, step, read_hz);
        break;
    case STEP_SAMPLE_BUSY:
        wire->port->sample(wire->state, PIN_BUSY, step->busy_high);
        break;
    case STEP_RESET_PIN:
        set_pin(wire, PIN_RESET, !step->on, WIRE_SELECT_NS);
        break;
    case STEP_VPP:
        set_pin(wire, PIN_VPP, !step->on, WIRE_SELECT_NS);
        break;
    case STEP_DELAY:
        break;
    }
    deselect_chip(wire);
}

enum status wire_blame_vpp_pin(const struct bus_wire *wire, struct diags *diags)
{
    if (wire->levels & HIGH(PIN_VPP))
        return diag_fail(
            diags, STATUS_DEVICE, NOWHERE,
            "the VPP enable pin reads low while it is driven high, so VPP may be on" REMEDY
            "switch off the VPP supply, and look for a short");
    return diag_fail(diags, STATUS_DEVICE, NOWHERE,
                     "the VPP enable pin reads high while it is driven low" REMEDY
                     "look for a short");
}
