/* A count's expression with its params looked up once, evaluated over ranges of their values. */
#ifndef ANALYSIS_TUNING_SEARCH_FORMULA_H
#define ANALYSIS_TUNING_SEARCH_FORMULA_H

#include "analysis/tuning/search/estimator.h"

/* Both ends included; empty where low > high. */
struct interval {
    double low;
    double high;
};

struct formula {
    struct formula_term {
        enum term_type type;
        size_t knob;
        double number;
    } * terms;
    size_t count;
};

struct formula formula_new(struct arena *arena, const struct item *item, const struct band *band,
                           const struct knobs *knobs);
/* Holds every value that it takes in the box; for a single point, only its value. */
struct interval formula_range(const struct formula *formula, const struct point *low,
                              const struct point *high);

/* Unlike fmin() and fmax() these compile to one instruction, which the search's speed rests on. */
static inline double lesser(double one, double other)
{
    return one < other ? one : other;
}

static inline double greater(double one, double other)
{
    return one > other ? one : other;
}

#endif
