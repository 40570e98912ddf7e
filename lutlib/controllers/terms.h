/* The words that all controllers share: levels, rows, kinds of mode, and temperature ranges. */
#ifndef LUTLIB_CONTROLLERS_TERMS_H
#define LUTLIB_CONTROLLERS_TERMS_H

#include <stdbool.h>

/* The first four are also the two-bit codes of both families. */
enum level {
    LEVEL_VSS,
    LEVEL_VSH1,
    LEVEL_VSL,
    LEVEL_VSH2,
    LEVEL_FLOAT,
    LEVEL_COUNT,
};

/* Named for old to new colour. In `color` the first four are black, white, red and spare; in
 * `gray4`, lut0 to lut3. */
enum row {
    ROW_B2B,
    ROW_B2W,
    ROW_W2B,
    ROW_W2W,
    ROW_VCOM,
    ROW_COUNT,
    ROW_BLACK = ROW_B2B,
    ROW_WHITE = ROW_B2W,
    ROW_RED = ROW_W2B,
    ROW_SPARE = ROW_W2W,
    SOURCE_ROW_COUNT = ROW_VCOM,
};

enum kind {
    KIND_FULL,
    KIND_PARTIAL,
    KIND_COLOR,
    KIND_GRAY4,
    KIND_COUNT,
};

/* A name for one row or several, such as `black` for b2b and w2b. */
struct row_name {
    const char *name; /* NULL ends a list */
    unsigned rows;    /* 1 << row, for each */
};

struct kind_info {
    const char *name;
    /* The first ROW_COUNT are the rows themselves, in order; shorthands follow. */
    struct row_name row_names[ROW_COUNT + 3];
    /* The sign of the drive toward the row's colour: +1 black or red, -1 white, 0 not known. */
    int toward[SOURCE_ROW_COUNT];
    unsigned changing_rows; /* 1 << row, for each that must be driven */
    bool knows_old_colour;  /* so that b2w and w2b may cancel each other */
};

extern const struct kind_info kinds[KIND_COUNT];

const char *row_name(enum kind kind, enum row row);
/* The parsers ignore letter case. rows_parse() gives a mask of rows, or 0. */
unsigned rows_parse(enum kind kind, const char *text);
bool kind_parse(const char *text, enum kind *kind);

/* Holds where above < T <= upto. An open end is infinite. */
struct range {
    double above_c;
    double upto_c;
};

struct range range_all(void);
bool range_holds(struct range range, double temperature_c);

struct range_text {
    char text[112];
};
/* "up to 10 C", "10 to 30 C", "above 30 C" or "all temperatures". */
struct range_text range_format(struct range range);

#endif
