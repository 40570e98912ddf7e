/* The shape that C, Python and Rust share: an array for each register, the load sequence of each
 * band, and for each mode a function that picks the band. */
#ifndef LUTLIB_EXPORT_TEXT_PROGRAM_H
#define LUTLIB_EXPORT_TEXT_PROGRAM_H

#include "lutlib/export/text/syntax.h"

/* A list of register writes, each with the name of the array that holds its data. */
struct program_writes {
    const char *name;
    const struct image *image;
    const char *arrays[IMAGE_MAX_REGISTERS]; /* NULL for a command without data */
};

struct program_band {
    const char *name;
    const struct controller *controller;
    const struct band *band;
    struct program_writes load;
    struct program_writes refresh;
    uint64_t ms; /* rounded up; 0 where it is unknown */
};

/* Pieces of a function, in the order in which they are written. */
struct picker_syntax {
    const char *before_name;
    const char *after_name;
    const char *unused_temperature;
    const char *before_test;
    const char *and_word;
    const char *number_suffix;
    const char *before_chosen; /* the band's name follows */
    const char *after_chosen;
    const char *before_last; /* a band for all temperatures */
    const char *after_last;
    const char *no_band;
    const char *end;
};

struct language {
    const struct syntax *syntax;
    bool constants_in_capitals;
    /* `sent` is false for an array that no sequence refers to. */
    void (*open_array)(const char *name, size_t size, bool sent, struct buffer *out);
    const char *close_array;
    void (*write_band)(const struct program_band *band, struct buffer *out);
    struct picker_syntax picker;
};

/* How to use such a file, in words that hold for each language. */
#define PROGRAM_USAGE                                                                              \
    "Each mode has a function NAME_band() that picks the band for a temperature in degrees C, or " \
    "none where the mode does not cover it. After the driver's own reset and set-up, send the "    \
    "band's `load` writes, then the picture, and with the chip powered, its `refresh` writes. A "  \
    "write is a command byte and its data."

void program_write(const struct language *language, struct export_job *job, struct buffer *out);

#endif
