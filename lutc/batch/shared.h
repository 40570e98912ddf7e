/* What the subcommands of `lutc batch` share. */
#ifndef LUTC_BATCH_SHARED_H
#define LUTC_BATCH_SHARED_H

#include <stdio.h>

#include "lutc/cli/args.h"
#include "programmer/batch/station.h"

/* Runs `work` on the job that the first operand names. */
enum status with_job(const struct args *args, enum ledger_access access,
                     enum status (*work)(const struct args *, struct ledger *,
                                         const struct batch_job *, struct diags *),
                     struct diags *diags);

/* display.c: what the operator sees of a run. */

/* On a terminal, takes away all that is shown. */
void display_clear(FILE *screen);
/* On a terminal, shows only this: the last result could be read as the next panel's. */
void display_alone(FILE *screen, const char *text);
/* The outcome and its reason; on a terminal, large enough to read from the fixture. */
void display_attempt(FILE *screen, const struct attempt *attempt, bool line_stops);
/* Yield, rate and IDs left, on one line. */
void display_progress(FILE *screen, const struct station *station, double hours, int64_t ids_left);

/* keyboard.c: lines from the operator's keyboard, a barcode scanner, or a script. */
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
