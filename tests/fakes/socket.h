/* A virtual panel at the level of its pins, for the fake adapters. It decodes SPI edge by edge, and
 * holds the host to the datasheets' timing. It is set up from the environment:
 *
 *   FAKE_PANEL      a sim: device string with chip=NAME; without it the socket is empty
 *   FAKE_SOCKET     a file that holds such a string, or nothing; read again at every reset
 *   FAKE_NINE_BIT   the panel's BS1 pin is high
 *   FAKE_VPP_SHORT  the VPP enable is shorted to ground
 *   FAKE_VCD        a file for the pins
 *   FAKE_REPORT     a file for what happened, as JSON
 */
#ifndef TESTS_FAKES_SOCKET_H
#define TESTS_FAKES_SOCKET_H

#include <time.h>

#include "lutlib/base/json_writer.h"
#include "programmer/bus/log.h"
#include "programmer/sim/panel.h"

struct socket {
    struct sim_panel *panel;
    struct buffer device; /* what is in it */
    const struct spi_limits *limits;
    bool nine_bit;
    bool vpp_shorted;
    bool recording;
    struct vcd vcd;

    uint64_t now_ns;
    uint64_t panel_ns; /* how far the panel has been told of the time */
    unsigned levels;   /* as the host drives them, or as they float */
    uint64_t edge_ns[PIN_COUNT];
    uint64_t rise_ns; /* of SCL */
    bool clocked;     /* since CS# fell */

    unsigned bits; /* of the word so far */
    unsigned word;
    bool handed_over; /* 9-bit: a D/C bit of 1 has started a read */
    bool fetched;     /* `word` is the byte being read */
    bool panel_drives;

    uint64_t bytes_read;
    uint64_t busy_ns;
    uint64_t vpp_ns;
    unsigned vpp_switched_on;
    json_t *violations;
};

/* A number from the environment; 0 where it is not set. */
long fake_number(const char *name);

void socket_open(struct socket *socket);
void socket_pass_time(struct socket *socket, uint64_t nanoseconds);
struct timespec socket_time(const struct socket *socket);
void socket_sleep(struct socket *socket, const struct timespec *time);
/* A set of levels as in wire.h. */
void socket_drive(struct socket *socket, unsigned levels);
/* The level on a pin, whoever drives it. */
bool socket_sense(struct socket *socket, enum bus_pin pin);
/* Keeps the first few for the report. */
PRINTF_LIKE(2) void socket_violation(struct socket *socket, const char *format, ...);
/* Adds the socket's figures to the adapter's, which it takes over, and writes the files. */
void socket_report(struct socket *socket, json_t *report);

#endif
