/* One panel on a bus: finding out what it is, and what it can measure. Nothing here is permanent.
 *
 * Every other operation needs panel_identify() first, since one family's ordinary commands burn
 * the other's OTP. */
#ifndef PROGRAMMER_PANEL_PANEL_H
#define PROGRAMMER_PANEL_PANEL_H

#include "lutlib/waveform/waveform.h"
#include "programmer/bus/bus.h"

#define CHIP_LIST_MAX 16

struct chip_list {
    const struct controller *chips[CHIP_LIST_MAX];
    size_t count;
};

bool chip_list_has(const struct chip_list *list, const struct controller *chip);

struct panel {
    struct bus *bus;
    const struct controller *controller;
    const struct profile *profile; /* or NULL */
    bool assumed; /* the user vouches for the chip, so panel_identify() skips the chip tests */
    uint8_t ram_dummy_bytes; /* before the data of a read, where datasheets leave it in doubt */
    bool stages_image;       /* reads must then work in all of its RAM, even if it is assumed */
    bool is_another_chip;    /* a failed chip test has found another chip's own sign */
    struct chip_list rivals; /* other chips that could have given the same replies to its test */
    bool has_refreshed;
    double refreshed_ms; /* when the latest refresh ended, on the bus's clock */
};

/* What says which chip the panel has. Each may be NULL. */
struct chip_names {
    const char *controller;
    const char *panel;
    const struct waveform *waveform; /* it must outlive the panel */
    bool required;                   /* else the controller stays NULL where nothing names it */
};

/* Sets the controller and the profile. STATUS_NO where the names disagree, or one is vague. */
enum status panel_choose_chip(struct panel *panel, struct chip_names names, struct arena *arena,
                              struct diags *diags);
/* The same test, which each refresh, VCOM measurement and burn makes. `waveform` may be NULL. */
enum status panel_check_chip(struct panel panel, const struct waveform *waveform,
                             struct diags *diags);

/* Finds the family with commands that are harmless to both, proves that BUSY and reads work, and
 * tests the chip. STATUS_DEVICE, with wiring hints, for silence; STATUS_NO for another chip.
 * Of an assumed chip it reads nothing: it checks BUSY's idle level, and that BUSY works. */
enum status panel_identify(struct panel *panel, struct diags *diags);
/* Asks no device: STATUS_NO, with the reason, for a chip that cannot be read. */
enum status panel_check_readable(const struct controller *controller, struct diags *diags);
/* As panel_identify(), for work that rests on reads: they are proved on an assumed chip too. */
enum status panel_identify_for_reading(struct panel *panel, struct diags *diags);

struct identity {
    uint8_t status; /* the family's status byte */
    /* The controllers that pass the chip test, the best known first: at least one. */
    struct chip_list fits;
};

/* Tests the chip, and says what was found. Where the panel has no controller, it tries each of the
 * family that answers, and takes the first. That is good for looking, and never for a burn. */
enum status panel_recognise(struct panel *panel, struct identity *identity, struct diags *diags);

/* For polling a socket: a reset and a status read. An empty socket is no error. */
enum status panel_is_present(struct bus *bus, bool *present, struct diags *diags);

#define ROOM_TEMPERATURE_C 25.0

/* By the chip's own sensor; NaN where it has none. It may load a waveform from OTP over the
 * registers. */
enum status panel_read_temperature(const struct panel *panel, double *temperature_c,
                                   struct diags *diags);

#define UNKNOWN_RESOLUTION_MESSAGE                                                                 \
    "the panel's resolution is unknown, so the controller's whole RAM is driven" REMEDY            \
    "name its profile with --panel"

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

/* The sweep reads the waveforms by asking the chip which one it picks at each temperature. */
bool panel_can_sweep(const struct controller *controller);
/* Adds a mode for each display mode that has any band; `kind` is that of the one which can run it.
 * A band of less than a degree is missed if it lies between two whole degrees that have one
 * waveform. */
enum status panel_sweep(const struct panel *panel, enum kind kind, struct waveform *waveform,
                        struct diags *diags);

#endif
