/* What the operator sees of a run. */
#ifndef LUTC_BATCH_DISPLAY_H
#define LUTC_BATCH_DISPLAY_H

#include <stdio.h>

#include "programmer/batch/station.h"

/* On a terminal, takes away all that is shown. */
void display_clear(FILE *screen);
/* On a terminal, shows only this: the last result could be read as the next panel's. */
void display_alone(FILE *screen, const char *text);
/* The outcome and its reason; on a terminal, large enough to read from the fixture. */
void display_attempt(FILE *screen, const struct attempt *attempt, bool line_stops);
/* Yield, rate and IDs left, on one line. */
void display_progress(FILE *screen, const struct station *station, double hours, int64_t ids_left);

#endif
