/* One panel on a bus: finding out what it is, and what it can measure. Nothing here is permanent.
 *
 * Every other operation needs panel_identify() first, since one family's ordinary commands burn
 * the other's OTP. */
#ifndef PROGRAMMER_PANEL_PANEL_H
#define PROGRAMMER_PANEL_PANEL_H

#include "lutlib/waveform/waveform.h"
#include "programmer/bus/bus.h"

#define VAGUE_CONTROLLER_MESSAGE                                                                   \
    "plain 'uc8151' is not enough for a device, since a voltage code is 4 V higher on the D than " \
    "on the C; write uc8151c or uc8151d"

struct panel {
    struct bus *bus;
    const struct controller *controller;
    bool assumed; /* the user vouches for the chip, so panel_identify() skips the chip tests */
};

/* Finds the family with commands that are harmless to both, tests the chip, and proves that BUSY
 * and reads work. STATUS_DEVICE, with wiring hints, for silence; STATUS_NO for another chip. */
enum status panel_identify(const struct panel *panel, struct diags *diags);

#define IDENTITY_MAX_CHIPS 8

struct identity {
    uint8_t status; /* the family's status byte */
    /* The controllers that pass the chip test: some cannot be told apart. */
    const struct controller *fits[IDENTITY_MAX_CHIPS];
    size_t fit_count; /* at least 1 */
};

/* As panel_identify(), and says what was found. With `expected` NULL, it tries each controller of
 * the family that answers. That is good for looking, and never for choosing a chip to burn. */
enum status panel_recognise(struct bus *bus, const struct controller *expected,
                            struct identity *identity, struct diags *diags);

/* For polling a socket: a reset and a status read. An empty socket is no error. */
enum status panel_is_present(struct bus *bus, bool *present, struct diags *diags);

/* By the chip's own sensor. It may load a waveform from OTP over the registers. */
enum status panel_read_temperature(const struct panel *panel, double *temperature_c,
                                   struct diags *diags);

/* The profile's, or else the controller's. `profile` may be NULL. */
struct resolution panel_resolution(const struct controller *controller,
                                   const struct profile *profile);

/* The chip's own VCOM measurement, as a register code. It depends on how the gates are driven, so
 * the chip is set up as for a refresh of `size` with the waveform's first mode, at that temperature
 * if it has a band there. A NULL waveform leaves the chip's own voltages. */
enum status panel_sense_vcom(const struct panel *panel, const struct waveform *waveform,
                             double temperature_c, struct resolution size, uint8_t *code,
                             struct diags *diags);

/* Volts for a VCOM code; NaN for one that the datasheet does not list. */
double panel_vcom_volts(const struct controller *controller, uint8_t code);

#endif
