/* What other projects' drivers want of an export, chip by chip, and what they do with it. */
#ifndef LUTLIB_CONTROLLERS_ECOSYSTEMS_H
#define LUTLIB_CONTROLLERS_ECOSYSTEMS_H

#include "lutlib/controllers/drivers.h"

/* Bits, so that one fact can be about several. */
enum ecosystem {
    ECOSYSTEM_NONE = 0,
    ECOSYSTEM_OWN_CODE = 1, /* firmware that sends lutc's load sequences */
    ECOSYSTEM_GXEPD2 = 2,
    ECOSYSTEM_WAVESHARE_C = 4,
    ECOSYSTEM_WAVESHARE_PYTHON = 8,
    ECOSYSTEM_ZEPHYR = 16,
    ECOSYSTEM_CIRCUITPYTHON = 32,
};

/* Registers 20 to 25. A chip with one table uses the first. */
#define ARRAY_SLOTS (SPLIT_BORDER - SPLIT_VCOM + 1)

/* A name is a stem and the suffix of the kind. A register without a stem has no array. */
struct array_names {
    const char *stems[ARRAY_SLOTS];
    const char *suffixes[KIND_COUNT];
    const char *kind_stems[KIND_COUNT][ARRAY_SLOTS]; /* in place of `stems`, where given */
};

/* What follows the table in its array. */
enum array_tail {
    TAIL_NONE,
    TAIL_SENT,    /* the rest of the waveform setting */
    TAIL_IN_GRAY, /* the same, in four greys and where the source gives it, but it is not sent */
};

/* The data polarity of three-colour drivers. */
enum color_polarity {
    POLARITY_AS_RESET,
    POLARITY_RED_IS_0,
    POLARITY_WHITE_IS_0,
};

/* The drivers that one ecosystem has for a chip. */
struct chip_support {
    unsigned ecosystems;
    const char *chips; /* names, with spaces between */
    const struct array_names *names;
    const char *senders[KIND_COUNT]; /* those that send a table of the kind; NULL for none */
    unsigned otp_kinds;              /* 1 << kind where the others run the waveform in OTP */
    enum array_tail tail;
    enum color_polarity polarity;
    bool starts_with_command;
    uint8_t read_bytes[ARRAY_SLOTS]; /* where a driver reads past the end of the table */
    bool has_custom_lut;
};

/* What an image must be like for a caveat to matter. */
enum caveat_condition {
    IF_ALWAYS,
    IF_USES_BYTES_PAST,   /* a table has more than zeros after `value` bytes */
    IF_DIFFERS_FROM_NEXT, /* table `value` and the next */
    IF_GIVES_REGISTER,    /* `value` */
    IF_LACKS_REGISTER,    /* `value` */
    IF_LACKS_RATE,
};

/* Where an export, used as its comments say, would not do what the waveform says. */
struct caveat {
    unsigned ecosystems; /* 0 ends the list */
    const char *chips;
    unsigned kinds; /* 1 << kind */
    const char *problem;
    const char *remedy;
    enum caveat_condition condition;
    uint8_t value;
};

extern const struct caveat caveats[];

/* NULL where lutc knows of no driver for the chip. */
const struct chip_support *chip_support_find(enum ecosystem ecosystem,
                                             const struct controller *controller);
bool caveat_applies(const struct caveat *caveat, enum ecosystem ecosystem,
                    const struct controller *controller, enum kind kind, const struct image *image);
size_t array_slot(uint8_t address);

#endif
