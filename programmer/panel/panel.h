/* One panel on a bus: finding out what it is, and what it can measure. Nothing here is permanent.
 *
 * Every other operation needs panel_identify() first, since one family's ordinary commands burn
 * the other's OTP. */
#ifndef PROGRAMMER_PANEL_PANEL_H
#define PROGRAMMER_PANEL_PANEL_H

#include "lutlib/controllers/controller.h"
#include "programmer/bus/bus.h"

struct panel {
    struct bus *bus;
    const struct controller *controller;
};

/* Finds the family with commands that are harmless to both, tests the chip, and proves that reads
 * work. STATUS_DEVICE, with wiring hints, for silence; STATUS_NO for another chip. */
enum status panel_identify(const struct panel *panel, struct diags *diags);

/* For polling a socket: a reset and a status read. An empty socket is no error. */
enum status panel_is_present(struct bus *bus, bool *present, struct diags *diags);

/* By the chip's own sensor. */
enum status panel_read_temperature(const struct panel *panel, double *temperature_c,
                                   struct diags *diags);

/* The chip's own VCOM measurement, as a register code. `image` gives the gate and source voltages
 * to measure with; NULL leaves the chip's own. */
enum status panel_sense_vcom(const struct panel *panel, const struct image *image, uint8_t *code,
                             struct diags *diags);

/* Volts for a VCOM code; NaN for one that the datasheet does not list. */
double panel_vcom_volts(const struct controller *controller, uint8_t code);

#endif
