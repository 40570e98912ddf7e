/* MPSSE commands, and the USB transfers that carry them. */
#include "programmer/bus/ftdi/mpsse.h"

#include <string.h>

#include "programmer/bus/driver.h"

#define BASE_HZ 30000000U
#define NO_DIVISOR 0x10000U
#define LONGEST_SHIFT 0x10000U
#define SET_PINS_NS 50 /* not specified; this is a third of the least that others assume */
#define LATENCY_MS 2
#define ENGINE_START_NS UINT64_C(50000000)
#define REPLY_TIMEOUT_NS (2 * NS_PER_SECOND)

/* SPI mode 0: out on the falling edge, in on the rising one. */
enum {
    WRITE_BYTES = MPSSE_DO_WRITE | MPSSE_WRITE_NEG,
    WRITE_BITS = WRITE_BYTES | MPSSE_BITMODE,
    READ_BYTES = MPSSE_DO_READ,
    NO_SUCH_COMMAND = 0xAA,
    COMMAND_REFUSED = 0xFA,
};

static void queue(struct mpsse *engine, uint8_t opcode, unsigned operands)
{
    const uint8_t command[] = {opcode, (uint8_t)operands, (uint8_t)(operands >> 8)};
    buffer_append(&engine->commands, command, sizeof command);
}

static void receive(struct mpsse *engine, uint8_t *bytes, size_t size)
{
    const uint64_t deadline_ns = host_now_ns(NULL) + REPLY_TIMEOUT_NS;
    /* libftdi returns as soon as a packet is empty, however much is still to come. */
    for (size_t done = 0; done < size && !engine->failure;) {
        const bool late = host_now_ns(NULL) > deadline_ns;
        const int got = ftdi_read_data(engine->usb, bytes + done, (int)(size - done));
        if (got == LIBUSB_ERROR_NO_DEVICE)
            engine->failure = "it was unplugged";
        else if (got < 0)
            engine->failure = "a USB read failed";
        else if (got == 0 && late)
            engine->failure = "it stopped answering";
        else
            done += (size_t)got;
    }
}

void mpsse_flush(struct mpsse *engine)
{
    uint8_t bytes[MPSSE_MOST_REPLIES] = {0};
    buffer_putc(&engine->commands, (char)SEND_IMMEDIATE);
    /* How much of a failed write arrived is unknown, so it is never sent again. */
    const int size = (int)engine->commands.size;
    if (!engine->failure &&
        ftdi_write_data(engine->usb, (const uint8_t *)engine->commands.data, size) != size)
        engine->failure = "a USB write failed";
    receive(engine, bytes, engine->reply_count);
    for (size_t i = 0; i < engine->reply_count && !engine->failure; i++) {
        const struct mpsse_reply *reply = &engine->replies[i];
        if (reply->byte)
            *reply->byte = bytes[i];
        else
            *reply->high = bytes[i] & reply->mask;
    }
    buffer_truncate(&engine->commands, 0);
    engine->reply_count = 0;
}

static void drain_if_full(struct mpsse *engine)
{
    if (engine->reply_count >= MPSSE_SAFE_REPLIES)
        mpsse_flush(engine);
}

bool mpsse_release(struct mpsse *engine)
{
    return ftdi_set_bitmode(engine->usb, 0, BITMODE_RESET) == 0;
}

static void synchronise(struct mpsse *engine)
{
    uint8_t reply[2] = {0};
    buffer_putc(&engine->commands, (char)NO_SUCH_COMMAND);
    for (size_t i = 0; i < sizeof reply; i++)
        engine->replies[engine->reply_count++] = (struct mpsse_reply){.byte = &reply[i]};
    mpsse_flush(engine);
    if (!engine->failure && (reply[0] != COMMAND_REFUSED || reply[1] != NO_SUCH_COMMAND))
        engine->failure = "its serial engine gave a wrong answer";
}

void mpsse_start(struct mpsse *engine, struct mpsse_pins pins, bool patient)
{
    static const uint8_t plain_clock[] = {DIS_DIV_5, DIS_ADAPTIVE, DIS_3_PHASE, LOOPBACK_END};
    buffer_truncate(&engine->commands, 0);
    engine->reply_count = 0;
    engine->divisor = NO_DIVISOR;
    /* Commands left over from a failure must be gone before the engine can run them. The mask is
     * 0, so that no pin is driven before its level is chosen. */
    const bool entered =
        ftdi_set_latency_timer(engine->usb, LATENCY_MS) == 0 && ftdi_tcoflush(engine->usb) == 0 &&
        ftdi_set_bitmode(engine->usb, 0, BITMODE_MPSSE) == 0 && ftdi_tciflush(engine->usb) == 0;
    engine->failure = entered ? NULL : "no answer on USB";
    if (!entered)
        return;
    if (patient)
        host_sleep_ns(NULL, ENGINE_START_NS);
    synchronise(engine);
    buffer_append(&engine->commands, plain_clock, sizeof plain_clock);
    engine->pins = (struct mpsse_pins){0};
    mpsse_set_pins(engine, pins, 0);
}

/* Each command rewrites a whole byte of pins, so all of them come from the one copy. */
void mpsse_set_pins(struct mpsse *engine, struct mpsse_pins pins, unsigned hold_ns)
{
    if (((pins.levels ^ engine->pins.levels) | (pins.outputs ^ engine->pins.outputs)) >> 8)
        queue(engine, SET_BITS_HIGH, (unsigned)pins.levels >> 8 | (pins.outputs & 0xFF00U));
    engine->pins = pins;
    for (unsigned held_ns = 0; held_ns == 0 || held_ns < hold_ns; held_ns += SET_PINS_NS)
        queue(engine, SET_BITS_LOW, (pins.levels & 0xFFU) | (pins.outputs & 0xFFU) << 8);
}

void mpsse_sample(struct mpsse *engine, unsigned pin, bool *high)
{
    buffer_putc(&engine->commands, (char)(pin < 8 ? GET_BITS_LOW : GET_BITS_HIGH));
    struct mpsse_reply *reply = &engine->replies[engine->reply_count++];
    *reply = (struct mpsse_reply){.mask = (uint8_t)(1U << pin % 8)};
    reply->high = high;
    drain_if_full(engine);
}

static void set_clock(struct mpsse *engine, unsigned hz)
{
    const unsigned divisor = (BASE_HZ + hz - 1) / hz - 1;
    if (divisor != engine->divisor)
        queue(engine, TCK_DIVISOR, divisor);
    engine->divisor = divisor;
}

void mpsse_shift_out(struct mpsse *engine, const uint8_t *bytes, size_t bits, unsigned hz)
{
    set_clock(engine, hz);
    if (bits < 8)
        queue(engine, WRITE_BITS, (unsigned)(bits - 1) | (unsigned)bytes[0] << 8);
    for (size_t done = 0, size = bits / 8; done < size; done += LONGEST_SHIFT) {
        const size_t run = size - done < LONGEST_SHIFT ? size - done : LONGEST_SHIFT;
        queue(engine, WRITE_BYTES, (unsigned)run - 1);
        buffer_append(&engine->commands, bytes + done, run);
    }
}

void mpsse_shift_in(struct mpsse *engine, uint8_t *bytes, size_t size, unsigned hz)
{
    set_clock(engine, hz);
    for (size_t done = 0; done < size;) {
        const size_t room = MPSSE_MOST_REPLIES - engine->reply_count;
        const size_t run = size - done < room ? size - done : room;
        queue(engine, READ_BYTES, (unsigned)run - 1);
        for (size_t i = 0; i < run; i++) {
            engine->replies[engine->reply_count] = (struct mpsse_reply){0};
            engine->replies[engine->reply_count++].byte = &bytes[done++];
        }
        drain_if_full(engine);
    }
}
