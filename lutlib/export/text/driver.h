/* What the formats share whose drivers take plain C arrays, and set everything else themselves. */
#ifndef LUTLIB_EXPORT_TEXT_DRIVER_H
#define LUTLIB_EXPORT_TEXT_DRIVER_H

#include "lutlib/export/text/syntax.h"

struct driver {
    const char *target; /* for messages */
    const struct syntax *syntax;
    /* Claims the array's name. */
    const char *(*name_array)(struct exporter *, const struct export_image *,
                              const struct reg *table);
    const char *open_array; /* a template, given its name and size and the waveform's symbol */
    const char *close_array;
};

/* How much of a waveform setting an array holds. */
enum driver_tail {
    TAIL_NONE,
    TAIL_UNSENT, /* the end option and voltages follow the table, but the driver ignores them */
    TAIL_SENT,
};

/* The arrays of one image. Warns of each register that the driver will not send. */
void driver_write_image(const struct driver *driver, struct exporter *exporter,
                        const struct export_image *image, enum driver_tail tail,
                        struct buffer *out);

/* Drivers name a row's table for what it does in black and white: "vcom", "ww", "bw", "wb"
 * and "bb", or on a chip with two tables, "w" and "b". */
const char *driver_table_name(const struct controller *controller, uint8_t address);

#endif
