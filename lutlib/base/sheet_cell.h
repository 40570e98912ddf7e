/* Writing text into CSV, so that a spreadsheet neither calculates it nor gives it another type. */
#ifndef LUTLIB_BASE_SHEET_CELL_H
#define LUTLIB_BASE_SHEET_CELL_H

#include "lutlib/base/buffer.h"

/* Appends one cell. What could be a formula gets an apostrophe before it. What could be a number,
 * a date, a time or a truth value is written as ="TEXT", which sheet.h reads as TEXT. */
void sheet_put_text(struct buffer *out, const char *text);
/* Appends a cell that was read, without those apostrophes. */
void sheet_drop_apostrophes(struct buffer *out, const char *cell);

#endif
