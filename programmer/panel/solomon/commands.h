/* The commands of Solomon chips (as in the SSD1680 datasheet rev 0.14, pages 20 to 31), and the
 * steps that the files of this folder share. */
#ifndef PROGRAMMER_PANEL_SOLOMON_COMMANDS_H
#define PROGRAMMER_PANEL_SOLOMON_COMMANDS_H

#include "lutlib/controllers/solomon/solomon.h"
#include "programmer/panel/family.h"

enum solomon_command {
    GATE_COUNT = 0x01,
    DEEP_SLEEP = 0x10,
    ENTRY_MODE = 0x11,
    SOFT_RESET = 0x12,
    SENSOR_CHOICE = 0x18,
    WRITE_TEMPERATURE = 0x1A,
    READ_TEMPERATURE = 0x1B,
    READ_REVISION = 0x1F,
    ACTIVATE = 0x20,
    DISPLAY_CONTROL = 0x21,
    UPDATE_CONTROL = 0x22,
    WRITE_LOW_PLANE = 0x24,
    WRITE_HIGH_PLANE = 0x26,
    READ_RAM = 0x27,
    SENSE_VCOM = 0x28,
    SENSE_DURATION = 0x29,
    READ_OPTIONS = 0x2D,
    READ_USER_ID = 0x2E,
    READ_STATUS = 0x2F,
    WRITE_TABLE = 0x32,
    READ_TABLE =
        0x33, /* in no datasheet of a chip that can be read, but known from several drivers */
    PROGRAMMING_VOLTAGE = 0x39,
    BORDER = 0x3C,
    READ_PLANE_CHOICE = 0x41,
    X_WINDOW = 0x44,
    Y_WINDOW = 0x45,
    X_COUNTER = 0x4E,
    Y_COUNTER = 0x4F,
};

/* Values of UPDATE_CONTROL. */
enum sequence {
    ANALOG_AND_CLOCK_OFF = 0x03,
    CLOCK_AND_ANALOG_ON = 0xC0,
    LOAD_ONLY_MODE = 0x90, /* the one that is listed for a chip without display mode 2 */
    LOAD_MODE_1 = 0x91,
    LOAD_MODE_2 = 0x99,
    MEASURE_AND_LOAD = 0xB1,
};

/* The most bytes of a slot after its table. They may follow the table in an answer to READ_TABLE.
 */
#define SETTING_BYTES 7

enum status solomon_run(const struct panel *panel, enum sequence sequence, const char *activity,
                        struct diags *diags);
/* Has the chip load the waveform that its OTP holds for a temperature, if it holds one. */
enum status solomon_load_otp(const struct panel *panel, bool mode_2, int sixteenths_c,
                             struct diags *diags);
enum status solomon_soft_reset(const struct panel *panel, struct diags *diags);
struct plane_layout solomon_whole_ram(const struct controller *controller);
/* Both leave the address counter at the first byte. */
void solomon_open_window(const struct panel *panel, struct plane_layout layout);
void solomon_rewind_ram(const struct panel *panel);

/* No stretch of it repeats, so that addresses which wrap or stand still are noticed. */
void solomon_fill_pattern(uint8_t *bytes, size_t size);
/* At any place. */
size_t solomon_equal_bytes(const uint8_t *a, const uint8_t *b, size_t size);
/* Up to the first that differs. */
size_t solomon_matching_bytes(const uint8_t *a, const uint8_t *b, size_t size);

/* Whether `other` is another chip of the family that can be read. */
bool solomon_is_relative(const struct controller *controller, const struct controller *other);
/* A marker must read back from the controller's RAM. It finds the panel's dummy bytes. */
enum status solomon_test_ram(struct panel *panel, struct diags *diags);
/* STATUS_NO where the chip has the RAM of a larger relative. */
enum status solomon_test_larger_ram(const struct panel *panel, struct diags *diags);

/* Members of solomon_panels. */
enum status solomon_wake(const struct panel *panel, struct diags *diags);
enum status solomon_prove_busy(const struct panel *panel, struct diags *diags);
enum status solomon_prove_reads(struct panel *panel, struct diags *diags);
enum status solomon_test_chip(struct panel *panel, struct diags *diags);
void solomon_ram_writes(const struct controller *controller, enum ram_step step,
                        struct image *writes);
enum status solomon_read_chosen(const struct panel *panel, bool mode_2, int sixteenths_c,
                                struct chosen_waveform *chosen, struct diags *diags);

#endif
