/* Code tables: what a register code means in volts or hertz, and the way back. */
#ifndef LUTLIB_CONTROLLERS_CODES_H
#define LUTLIB_CONTROLLERS_CODES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The codes first, first + stride, .. last mean value, value + step, .. */
struct code_run {
    uint8_t first;
    uint8_t last;
    uint8_t stride;
    int32_t value;
    int32_t step;
    bool alias; /* listed, but never chosen for a value: a clamp, or a second code */
};

struct code_table {
    const struct code_run *runs;
    size_t run_count;
    unsigned parts; /* of a volt or hertz, in which the runs count */
};

/* Initialises a table from its runs. */
#define CODE_TABLE_IN(parts, ...)                                                                  \
    {                                                                                              \
        (const struct code_run[]){__VA_ARGS__},                                                    \
            sizeof((const struct code_run[]){__VA_ARGS__}) / sizeof(struct code_run), (parts)      \
    }
#define CODE_TABLE(...) CODE_TABLE_IN(1000, __VA_ARGS__)

/* In volts or hertz; NaN for a code that the datasheet does not list. */
double code_value(const struct code_table *table, uint32_t code);

struct code_match {
    bool exact;
    uint32_t code; /* the lowest that is no alias, of the nearest value */
    double below;  /* if not exact, the listed values on either side; NaN past the table's end */
    double above;
    double lowest;
    double highest;
};

struct code_match code_match(const struct code_table *table, double value);

#endif
