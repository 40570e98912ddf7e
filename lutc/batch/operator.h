/* What the operator sees of a run (display.c), and types or scans (keyboard.c). */
#ifndef LUTC_BATCH_OPERATOR_H
#define LUTC_BATCH_OPERATOR_H

#include <stdio.h>

#include "programmer/batch/station.h"

/* On a terminal, takes away all that is shown. */
void display_clear(FILE *screen);
/* On a terminal, that the last result has left the socket with its panel. */
void display_empty(FILE *screen);
/* On a terminal, that a panel is under way. */
void display_working(FILE *screen);
/* The outcome and its reason; on a terminal, large enough to read from the fixture. */
void display_attempt(FILE *screen, const struct attempt *attempt);
/* Yield, rate and IDs left, on one line. */
void display_progress(FILE *screen, const struct station *station, double hours, int64_t ids_left);

/* Lines from standard input: the operator's keyboard, a barcode scanner, or a script. */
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
