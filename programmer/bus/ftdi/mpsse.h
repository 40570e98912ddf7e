/* FTDI's serial engine. Commands are queued, and the first failure is kept until the next start. */
#ifndef PROGRAMMER_BUS_FTDI_MPSSE_H
#define PROGRAMMER_BUS_FTDI_MPSSE_H

#include <stdbool.h>

#include "lutlib/base/buffer.h"
#include "programmer/bus/ftdi/libftdi.h"

/* A full reply FIFO stalls the chip, and a write that has more to deliver then never ends. So no
 * command is queued behind more than this many unread replies. */
#define MPSSE_SAFE_REPLIES 512
/* The last command of a batch has nothing behind it. It may fill two packets, which the smallest
 * FIFO holds. */
#define MPSSE_MOST_REPLIES 1020

/* The pins that the engine keeps for itself. */
enum {
    MPSSE_CLOCK = 0,
    MPSSE_DATA_OUT = 1,
    MPSSE_DATA_IN = 2,
    MPSSE_FIRST_FREE_PIN = 3
};

/* Bit n is pin n: the low byte is ADBUS, the high byte ACBUS. */
struct mpsse_pins {
    uint16_t levels;
    uint16_t outputs;
};

struct mpsse_reply {
    uint8_t *byte; /* or NULL, for one pin's level */
    bool *high;
    uint8_t mask;
};

/* Starts as {0}, with `usb` open. The caller frees `commands`. */
struct mpsse {
    struct ftdi_context *usb;
    const char *failure; /* NULL while all is well */
    struct mpsse_pins pins;
    unsigned divisor;
    struct buffer commands;
    struct mpsse_reply replies[MPSSE_MOST_REPLIES];
    size_t reply_count;
};

/* Leaves the engine, which makes every free pin an input or high. It is a control request, and so
 * works when the command stream is stuck. */
bool mpsse_release(struct mpsse *engine);
/* After mpsse_release(): enters the engine, checks that it answers, and queues the pins.
 * `patient` gives the engine time to start, for a second try. */
void mpsse_start(struct mpsse *engine, struct mpsse_pins pins, bool patient);

void mpsse_set_pins(struct mpsse *engine, struct mpsse_pins pins, unsigned hold_ns);
void mpsse_sample(struct mpsse *engine, unsigned pin, bool *high);
/* `bits` is under 8, or a multiple of it. The clock is `hz` or the next slower. */
void mpsse_shift_out(struct mpsse *engine, const uint8_t *bytes, size_t bits, unsigned hz);
void mpsse_shift_in(struct mpsse *engine, uint8_t *bytes, size_t size, unsigned hz);
/* Sends the queue and collects its replies. */
void mpsse_flush(struct mpsse *engine);

#endif
