/* What the operator sees of a run. */
#ifndef LUTC_BATCH_DISPLAY_H
#define LUTC_BATCH_DISPLAY_H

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

#endif
