/* Finding FTDI adapters on USB, and opening the one that was asked for. */
#ifndef PROGRAMMER_BUS_FTDI_ADAPTERS_H
#define PROGRAMMER_BUS_FTDI_ADAPTERS_H

#include "programmer/bus/bus.h"
#include "programmer/bus/ftdi/libftdi.h"

struct adapter_choice {
    const char *serial;  /* or "" */
    const char *address; /* BUS/ADDRESS on USB, or NULL */
    size_t channel;      /* 0 for A */
    long highest_pin;    /* that the wiring uses */
};

void ftdi_adapters_list(struct adapter_list *list, struct diags *diags);
/* Where several fit the choice it refuses to guess: another may be wired to anything. */
enum status ftdi_adapter_open(struct ftdi_context *usb, const struct adapter_choice *choice,
                              struct buffer *identity, struct diags *diags);

#endif
