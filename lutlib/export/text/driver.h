/* What the formats share whose drivers take plain C arrays, and set everything else themselves. */
#ifndef LUTLIB_EXPORT_TEXT_DRIVER_H
#define LUTLIB_EXPORT_TEXT_DRIVER_H

#include "lutlib/export/text/syntax.h"

struct driver {
    const char *target; /* for messages */
    const struct syntax *syntax;
    /* Claims the array's name, given the one that the drivers use. */
    const char *(*name_array)(struct exporter *, const struct export_image *, const char *name);
    const char *open_array; /* a template, given its name and size and the waveform's symbol */
    const char *close_array;
};

/* False, after an error, where the format's project has no driver for the chip. */
bool driver_check_chip(const struct exporter *exporter);
/* The file, with the arrays of every image. Warns of each register that the driver will not send.
 */
void driver_write_file(const struct driver *driver, struct exporter *exporter, const char *stem,
                       const char *usage);

#endif
