/* Tables as spreadsheets save them, read a row at a time.
 *
 * Cells are split by commas, semicolons or tabs, or by what a first line `sep=` names. A title
 * above the header and blank rows are passed over. Cells stay text, without the spaces around. */
#ifndef LUTLIB_BASE_SHEET_H
#define LUTLIB_BASE_SHEET_H

#include "lutlib/base/diag.h"

#define SHEET_MAX_ROW_BYTES 65536
#define SHEET_MAX_TITLE_LINES 100
#define SHEET_NO_COLUMN (-1)

struct sheet_request {
    const char *file; /* for messages */
    const char *text; /* from encoding.h; must outlive the sheet */
    /* The header is the first row that has all of these; see sheet_column(). Ends with NULL. */
    const char *const *columns;
    bool header_optional; /* without one, the data starts at the first row */
    bool comments;        /* pass over lines that start with # */
};

struct sheet_row {
    const char **cells;
    size_t count;
    int line; /* where it starts */
};

/* A reader of another layout may fill in all but `reader`, and use the functions for cells. */
struct sheet {
    const char *file;
    struct diags *diags;
    char separator;
    struct sheet_row header; /* no cells where there is none */
    struct sheet_row row;    /* valid until the next sheet_next() */
    bool failed;             /* a row or a cell was reported as bad */
    struct sheet_reader *reader;
};

/* False, with the reason, where there is no such header. Call sheet_close() whatever the result. */
bool sheet_open(struct sheet *sheet, const struct sheet_request *request, struct diags *diags);
/* False at the end. A row that is malformed, or has more cells than the header, is reported,
 * sets `failed`, and is passed over. */
bool sheet_next(struct sheet *sheet);
void sheet_close(struct sheet *sheet);

/* The first column with one of the names, given as "temp|temperature"; else SHEET_NO_COLUMN.
 * Letter case, spaces, `_ - . *` and a unit in brackets do not count. */
int sheet_column(const struct sheet *sheet, const char *names);
/* As sheet_column(), and two such columns are reported and set `failed`. */
int sheet_sole_column(struct sheet *sheet, const char *names);
/* "" for SHEET_NO_COLUMN, or past the end of a short row. */
NEVER_NULL const char *sheet_cell(const struct sheet *sheet, int column);
/* Reads a cell as a number within bounds; else reports it and sets `failed`. A decimal comma is
 * taken unless, as in 1,250, it could mark thousands and that too would be within the bounds. */
bool sheet_number(struct sheet *sheet, int column, const char *unit, double min, double max,
                  double *value);
/* Reports an error at the current row, and sets `failed`. */
#define sheet_error(sheet, ...)                                                                    \
    ((sheet)->failed = true,                                                                       \
     diag_error((sheet)->diags, AT((sheet)->file, (sheet)->row.line), __VA_ARGS__))

#endif
