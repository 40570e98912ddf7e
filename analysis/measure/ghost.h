/* Ghosting, contrast and reflectance by the datasheets' formulas, and their limits. */
#ifndef ANALYSIS_MEASURE_GHOST_H
#define ANALYSIS_MEASURE_GHOST_H

#include "analysis/measure/readings.h"
#include "lutlib/base/json_writer.h"

/* The repeats of one transition. */
struct ghost_cell {
    size_t count;
    struct lab mean;  /* NaN without readings */
    double deviation; /* sample standard deviation of L*; NaN with one reading */
    double lowest;    /* L* */
    double highest;
};

enum ghost_verdict {
    VERDICT_NONE,
    VERDICT_PASS,
    VERDICT_FAIL
};

/* One figure against its limit. */
struct ghost_check {
    const char *name; /* such as "white ghosting" */
    double value;     /* NaN where a reading is missing */
    struct limit limit;
    enum ghost_verdict verdict;
};

/* The readings at one temperature. A figure that lacks a reading is NaN. */
struct ghost_set {
    double temperature_c;                                /* or NaN */
    struct ghost_cell cells[COLOUR_COUNT][COLOUR_COUNT]; /* [from][to] */
    double ghosting[COLOUR_COUNT];
    double reflectance_percent[COLOUR_COUNT]; /* at the mean L* of the colour's transitions */
    double contrast;
    struct ghost_check *checks;
    size_t check_count;
};

struct ghost_report {
    struct arena arena;
    const char *file;
    const struct profile *profile; /* or NULL */
    size_t colour_count;           /* 2, or 3 with red */
    double max_ghosting;           /* or NaN */
    bool limit_is_typical;         /* it is the datasheet's typical figure, for want of a limit */
    struct ghost_set *sets;        /* coldest first */
    size_t set_count;
    double worst_ghosting[COLOUR_COUNT];
    bool incomplete; /* a transition that is needed is missing, which fails the report */
    enum ghost_verdict verdict;
};

/* Every reading must have its transition; `profile` may be NULL. Missing transitions are reported,
 * and leave a report all the same. False where there can be none. Free it whatever the result. */
bool ghost_measure(const struct readings *readings, const struct profile *profile,
                   struct ghost_report *report, struct diags *diags);
/* Fills in the checks, and reports each that fails. `max_ghosting` NaN is the panel's figure. */
void ghost_judge(struct ghost_report *report, double max_ghosting, struct diags *diags);
void ghost_free(struct ghost_report *report);

/* "dL*" or "dE*ab". */
const char *ghost_metric(const struct ghost_report *report);
/* " at 25 C", or "" where the temperature is not known. */
const char *ghost_where(struct arena *arena, const struct ghost_set *set);

#define GHOST_PLOT_WIDTH 900
#define GHOST_PLOT_HEIGHT 420
/* Appends a gnuplot script. */
void ghost_plot(const struct ghost_report *report, struct buffer *script);

/* The report, as text and as JSON. */
void ghost_report_text(const struct ghost_report *report, struct buffer *out);
json_t *ghost_report_json(const struct ghost_report *report, const struct readings *readings);

/* For --list. */
void ghost_list_text(const struct readings *readings, struct buffer *out);
json_t *ghost_list_json(const struct readings *readings);

#endif
