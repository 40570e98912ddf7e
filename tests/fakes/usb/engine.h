/* One channel of an FTDI chip: its serial engine, pin by pin, and its two FIFOs.
 *
 *   FAKE_PINS  where CS#, D/C#, RES#, the VPP enable and BUSY are wired (default "3 4 6 7 5")
 */
#ifndef TESTS_FAKES_USB_ENGINE_H
#define TESTS_FAKES_USB_ENGINE_H

#include "tests/fakes/socket.h"

#define ENGINE_FIFO_SIZE 1024 /* the FT232H's, which is the smallest */

struct engine {
    struct socket *socket;
    bool wired; /* the panel is on the channel that was opened */
    unsigned pins[PIN_COUNT];

    bool running;
    bool slow_base;
    unsigned divisor;
    uint16_t levels;
    uint16_t outputs;

    struct buffer commands; /* not yet run */
    size_t to_write;        /* of the shift in progress */
    size_t to_read;
    uint8_t replies[ENGINE_FIFO_SIZE];
    size_t reply_count;
    bool send_now;

    bool acted; /* has done more than read pins, since the caller cleared this */
    uint64_t wire_ns;
};

void engine_init(struct engine *engine, struct socket *socket);
/* Entering or leaving makes every pin an input. */
void engine_set_mode(struct engine *engine, bool running);
/* Runs what it can. False where the command FIFO overflows because replies are not being read. */
bool engine_feed(struct engine *engine, const uint8_t *bytes, size_t size);
size_t engine_take_replies(struct engine *engine, uint8_t *bytes, size_t most);

#endif
