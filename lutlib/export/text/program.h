/* The shape that C, Python and Rust share: an array for each register, the load sequence of each
 * band, and for each mode a function that picks the band. */
#ifndef LUTLIB_EXPORT_TEXT_PROGRAM_H
#define LUTLIB_EXPORT_TEXT_PROGRAM_H

#include "lutlib/export/text/syntax.h"

/* The texts are templates for syntax_fill(), and the comments say what they are given. */
struct language {
    const struct syntax *syntax;
    bool constants_in_capitals;
    const char *unused_mark; /* or NULL: before an array that no sequence refers to */
    const char *open_array;  /* name, size */
    const char *close_array;
    const char *open_writes; /* name */
    const char *write;       /* address, size, array */
    const char *no_array;    /* for a command without data */
    const char *close_writes;
    const char *band; /* name, load, its count, refresh, its count, ms, the rails in mV */
    const char *unknown_ms;
    uint64_t most_ms;
    const char *open_picker; /* name */
    const char *unused_temperature;
    const char *choice; /* condition, band */
    const char *and_word;
    const char *number_suffix;
    const char *last_band; /* band: one for all temperatures, which ends the function */
    const char *no_band;   /* ends it otherwise */
};

/* How to use such a file, in words that hold for each language. */
#define PROGRAM_USAGE                                                                              \
    "Each mode has a function NAME_band() that picks the band for a temperature in degrees C, or " \
    "none if no band covers it. After the driver's own reset and set-up, send the band's `load` "  \
    "writes, then the picture, and with the chip powered, its `refresh` writes. A write is a "     \
    "command byte and its data."

void program_write(const struct language *language, struct exporter *exporter, struct buffer *out);

#endif
