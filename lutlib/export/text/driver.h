/* What the formats share whose drivers take plain C arrays, and set everything else themselves. */
#ifndef LUTLIB_EXPORT_TEXT_DRIVER_H
#define LUTLIB_EXPORT_TEXT_DRIVER_H

#include "lutlib/export/text/syntax.h"

struct driver {
    const char *target; /* for messages */
    const struct syntax *syntax;
    /* Claims the array's name. */
    const char *(*name_array)(struct export_job *, const struct export_image *,
                              const struct reg *table);
    void (*open_array)(const struct export_job *, const char *name, size_t size, struct buffer *);
    const char *close_array;
};

/* How much of a Solomon waveform setting an array holds. */
enum driver_tail {
    TAIL_NONE,
    TAIL_UNSENT, /* the end option and voltages follow the table, but the driver ignores them */
    TAIL_SENT,
};

/* The arrays of one image. Warns of each register that the driver will not send. */
void driver_write_image(const struct driver *driver, struct export_job *job,
                        const struct export_image *image, enum driver_tail tail,
                        struct buffer *out);

/* Drivers name an UltraChip table for what it does in black and white: "vcom", "ww", "bw", "wb"
 * and "bb", or on a chip with two tables, "w" and "b". */
const char *driver_table_name(const struct controller *controller, uint8_t address);

#endif
