/* One entry of a bus's queue. */
#ifndef PROGRAMMER_BUS_STEP_H
#define PROGRAMMER_BUS_STEP_H

#include "programmer/bus/bus.h"

enum step_kind {
    STEP_WRITE,
    STEP_READ,
    STEP_READ_MORE,
    STEP_SAMPLE_BUSY,
    STEP_RESET_PIN,
    STEP_VPP,
    STEP_DELAY, /* the bus sees to these, between batches */
};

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

#endif
