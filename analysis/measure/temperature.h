/* The temperature column of a sheet of measurements. */
#ifndef ANALYSIS_MEASURE_TEMPERATURE_H
#define ANALYSIS_MEASURE_TEMPERATURE_H

#include "lutlib/base/sheet.h"

/* Wider than any panel's range, and narrow enough to catch kelvins. */
#define TEMPERATURE_MIN_C (-60.0)
#define TEMPERATURE_MAX_C 100.0

/* SHEET_NO_COLUMN where there is none. One in Fahrenheit or kelvins, or a second one, is reported
 * and sets `failed`. */
int temperature_column(struct sheet *sheet);
bool temperature_cell(struct sheet *sheet, int column, double *temperature_c);

#endif
