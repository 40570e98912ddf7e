/* The command set of Solomon Systech's controllers, and what their descriptors share. */
#ifndef LUTLIB_CONTROLLERS_SOLOMON_SOLOMON_H
#define LUTLIB_CONTROLLERS_SOLOMON_SOLOMON_H

#include "lutlib/controllers/drivers.h"
#include "lutlib/controllers/layouts/layouts.h"

/* clang-format off */
#define ALL_ROWS {JOINED_TABLE, JOINED_TABLE, JOINED_TABLE, JOINED_TABLE, JOINED_TABLE}

/* Of every chip after the SSD1608. */
#define SOLOMON_VOLTAGE_REGISTERS \
    {0x03, 1, "gate voltage"}, {0x04, 3, "source voltages"}, {0x2C, 1, "VCOM"}
#define SOLOMON_VOLTAGE_FIELDS(gate, gate_reset, black, red, low, vcom) \
    [FIELD_VGH]  = {0xFF, 0x03, 0, (gate_reset), .codes = &(gate)},    \
    [FIELD_VSH1] = {0xFF, 0x04, 0, 0x41, .codes = &(black)},           \
    [FIELD_VSH2] = {0xFF, 0x04, 1, 0xA8, .codes = &(red)},             \
    [FIELD_VSL]  = {0xFF, 0x04, 2, 0x32, .codes = &(low)},             \
    [FIELD_VCOM] = {0xFF, 0x2C, 0, 0x00, .codes = &(vcom)}

/* Of the chips whose frame lasts as long as the lines that they scan. */
#define LINE_TIMING_REGISTERS \
    {0x3A, 1, "dummy lines"}, {0x3B, 1, "line time"}, {0x01, 3, "gate count"}
#define LINE_TIMING_FIELDS(rate_reset, gates)                               \
    [FIELD_RATE]  = {0xFF, 0x3B, 0, (rate_reset), .high = {0xFF, 0x3A, 0}}, \
    [FIELD_GATES] = {0xFF, 0x01, 0, (gates) - 1, .high = {0xFF, 0x01, 1}},  \
    [FIELD_SCAN]  = {0xFF, 0x01, 2, .reset = 0x00}

/* Of a chip whose datasheet has the commands that burn, but not their order. */
#define NO_BURN_FLOW {EVIDENCE_UNKNOWN, "its datasheet gives no burn sequence"}
/* clang-format on */

/* How a chip is driven, where that differs in the family. */
struct solomon_setup {
    bool sets_up_blocks;     /* the analogue and digital ones, by 74 and 7E */
    bool stays_powered;      /* after a refresh, until it is told to power down */
    bool counts_x_in_pixels; /* in two bytes; else in bytes of RAM */
    bool alternates_planes;  /* there is no 26: 24 writes the other plane after each refresh */
    bool skips_soft_reset;   /* its datasheet promises VCOM from OTP only after RES# */
    bool gives_whole_table;  /* to 33, by several drivers' word: a shorter answer is another chip */
    /* Values of 3C. The first is added to the row that the border follows. */
    uint8_t border_follows;
    uint8_t border_rests;
};

#define BORDER_AT_VCOM 0x80

/* Appends 74 and 7E, on a chip that needs them. */
void solomon_put_block_setup(const struct controller *controller, struct image *writes);

extern const struct family solomon_family;
extern const struct controller ssd1683;

/* Reduces glitches where VCOM swings. */
extern const struct reg solomon_vcom_swing;
extern const struct register_spec solomon_side_registers[];

extern const struct code_table solomon_gate_codes;
extern const struct code_table solomon_source_high_codes;
extern const struct code_table solomon_source_low_codes;
extern const struct code_table solomon_vcom_codes;
extern const struct code_table ssd1680a_rate_codes;

#endif
