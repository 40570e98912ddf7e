/* Lines from the operator's keyboard, a barcode scanner, or a script. */
#ifndef LUTC_BATCH_KEYBOARD_H
#define LUTC_BATCH_KEYBOARD_H

#include <stdbool.h>

#include "lutlib/base/buffer.h"

#define BARCODE_MAX_BYTES 256

/* Starts as {0}. */
struct keyboard {
    bool after_cr;
};

/* On a terminal, drops all that was typed or scanned so far. A script's input is kept. */
void keyboard_drop_pending(struct keyboard *keyboard);
/* A line ends with LF, CR or CR LF; one that is too long is cut to BARCODE_MAX_BYTES + 1.
 * False at the end of the input, or after a signal. */
bool keyboard_read_line(struct keyboard *keyboard, struct buffer *line);

#endif
