/* MPSSE, written from FTDI's command tables. It shares no code with the real bus's encoder. */
#include "tests/fakes/usb/engine.h"

#include <stdlib.h>
#include <string.h>

#define PIN_COMMAND_NS 50 /* less than any figure seen for the real chip */

void engine_init(struct engine *engine, struct socket *socket)
{
    *engine = (struct engine){.socket = socket, .wired = true, .pins = {0, 1, 3, 4, 6, 7, 5}};
    char *wiring = getenv("FAKE_PINS");
    for (size_t pin = PIN_CS; wiring && pin < PIN_COUNT; pin++)
        engine->pins[pin] = (unsigned)strtoul(wiring, &wiring, 10);
}

static void pass(struct engine *engine, uint64_t nanoseconds)
{
    engine->wire_ns += nanoseconds;
    socket_pass_time(engine->socket, nanoseconds);
}

/* An input floats high. */
static unsigned socket_levels(const struct engine *engine)
{
    const unsigned outputs = engine->wired ? engine->outputs : 0;
    unsigned levels = outputs & 2 ? 0 : SDA_RELEASED;
    for (unsigned pin = 0; pin < PIN_COUNT; pin++)
        levels |= ((engine->levels | ~outputs) >> engine->pins[pin] & 1) << pin;
    return levels;
}

void engine_set_mode(struct engine *engine, bool running)
{
    engine->running = running;
    engine->slow_base = true;
    engine->outputs = engine->levels = 0;
    engine->to_write = engine->to_read = 0;
    socket_drive(engine->socket, socket_levels(engine));
}

static uint8_t read_pins(struct engine *engine, unsigned shift)
{
    unsigned levels = engine->levels | ~(unsigned)engine->outputs;
    for (unsigned pin = PIN_CS; engine->wired && pin < PIN_COUNT; pin++) {
        levels &= ~(1U << engine->pins[pin]);
        levels |= (unsigned)socket_sense(engine->socket, pin) << engine->pins[pin];
    }
    return (uint8_t)(levels >> shift);
}

static void set_pins(struct engine *engine, unsigned shift, uint8_t levels, uint8_t outputs)
{
    const unsigned kept = ~(0xFFU << shift);
    engine->levels = (uint16_t)((engine->levels & kept) | (unsigned)levels << shift);
    engine->outputs = (uint16_t)((engine->outputs & kept) | (unsigned)outputs << shift);
    if (engine->wired && engine->outputs & (1U << 2 | 1U << engine->pins[PIN_BUSY]))
        socket_violation(engine->socket, "the adapter drives DI or BUSY");
    socket_drive(engine->socket, socket_levels(engine));
    pass(engine, PIN_COMMAND_NS);
}

/* Mode 0: DO changes while the clock is low, and DI is taken as it rises. */
static uint8_t shift(struct engine *engine, bool writing, uint8_t byte, unsigned bits)
{
    const uint64_t half_ns = (engine->divisor + 1) * (engine->slow_base ? 250U : 50U) / 3;
    const unsigned clock = engine->wired && engine->outputs & 1 ? HIGH(PIN_SCL) : 0;
    unsigned levels = socket_levels(engine);
    if (engine->levels & 1)
        socket_violation(engine->socket, "a shift began with the clock high");
    unsigned taken = 0;
    for (unsigned bit = 0; bit < bits; bit++) {
        if (writing) {
            const bool one = byte << bit & 0x80;
            engine->levels = (uint16_t)((engine->levels & ~2U) | (one ? 2 : 0));
            levels = (levels & ~HIGH(PIN_SDA)) | (one ? HIGH(PIN_SDA) : 0);
            socket_drive(engine->socket, levels);
        } else {
            taken = taken << 1 | socket_sense(engine->socket, PIN_SDA);
        }
        pass(engine, half_ns);
        socket_drive(engine->socket, levels | clock);
        pass(engine, half_ns);
        socket_drive(engine->socket, levels);
    }
    return (uint8_t)taken;
}

static void reply(struct engine *engine, uint8_t byte)
{
    engine->replies[engine->reply_count++] = byte;
}

static size_t command_size(uint8_t opcode)
{
    static const uint8_t with_two_operands[] = {0x11, 0x13, 0x20, 0x80, 0x82, 0x86};
    return memchr(with_two_operands, opcode, sizeof with_two_operands) ? 3 : 1;
}

static void run_command(struct engine *engine, const uint8_t *command)
{
    const uint8_t opcode = command[0];
    const unsigned operands = command_size(opcode) == 3 ? command[1] | command[2] << 8 : 0;
    engine->acted |= opcode != 0x81 && opcode != 0x83 && opcode != 0x87;
    switch (opcode) {
    case 0x11:
        engine->to_write = operands + 1;
        break;
    case 0x13:
        shift(engine, true, command[2], (command[1] & 7) + 1);
        break;
    case 0x20:
        engine->to_read = operands + 1;
        break;
    case 0x80:
    case 0x82:
        set_pins(engine, opcode & 2 ? 8 : 0, command[1], command[2]);
        break;
    case 0x81:
    case 0x83:
        reply(engine, read_pins(engine, opcode & 2 ? 8 : 0));
        break;
    case 0x86:
        engine->divisor = operands;
        break;
    case 0x87:
        engine->send_now = true;
        break;
    case 0x8A:
        engine->slow_base = false;
        break;
    case 0x85: /* loopback, three-phase and adaptive clocking stay off */
    case 0x8D:
    case 0x97:
        break;
    default:
        if (opcode != 0xAA)
            socket_violation(engine->socket, "MPSSE command %02X is not modelled", opcode);
        reply(engine, 0xFA);
        reply(engine, opcode);
    }
}

static void run(struct engine *engine)
{
    const uint8_t *first = (const uint8_t *)buffer_text(&engine->commands);
    const uint8_t *next = first;
    const uint8_t *end = first + engine->commands.size;
    while (engine->running && engine->reply_count + 2 <= ENGINE_FIFO_SIZE) {
        if (engine->to_read) {
            reply(engine, shift(engine, false, 0, 8));
            engine->to_read--;
        } else if (engine->to_write && next < end) {
            shift(engine, true, *next++, 8);
            engine->to_write--;
        } else if (next < end && command_size(*next) <= (size_t)(end - next)) {
            run_command(engine, next);
            next += command_size(*next);
        } else {
            break;
        }
    }
    if (next > first) {
        memmove(engine->commands.data, next, (size_t)(end - next));
        buffer_truncate(&engine->commands, (size_t)(end - next));
    }
}

bool engine_feed(struct engine *engine, const uint8_t *bytes, size_t size)
{
    if (!engine->running)
        socket_violation(engine->socket, "commands were sent outside MPSSE mode");
    buffer_append(&engine->commands, bytes, size);
    run(engine);
    if (engine->commands.size <= ENGINE_FIFO_SIZE)
        return true;
    socket_violation(engine->socket, "both FIFOs are full");
    buffer_truncate(&engine->commands, ENGINE_FIFO_SIZE);
    return false;
}

size_t engine_take_replies(struct engine *engine, uint8_t *bytes, size_t most)
{
    const size_t size = engine->reply_count < most ? engine->reply_count : most;
    memcpy(bytes, engine->replies, size);
    engine->reply_count -= size;
    memmove(engine->replies, engine->replies + size, engine->reply_count);
    run(engine);
    return size;
}
