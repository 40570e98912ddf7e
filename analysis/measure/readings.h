/* Readings of a spectrophotometer, from whichever file it or its user wrote. */
#ifndef ANALYSIS_MEASURE_READINGS_H
#define ANALYSIS_MEASURE_READINGS_H

#include "analysis/measure/colour.h"
#include "lutlib/base/file.h"
#include "lutlib/waveform/profile.h"

#define READINGS_MAX_BYTES (32 * MEBIBYTE)
#define READINGS_MAX 100000

/* As the datasheets name it: B-W was black, and is now white. */
struct transition {
    enum colour from;
    enum colour to;
};

/* Takes B-W, K-W, b2w, BW, B>W and "black to white", in any case, and a repeat's number after a
 * name with a separator, as in "B-W 2". */
bool transition_parse(const char *text, struct transition *transition);
const char *transition_name(struct transition transition);

struct reading {
    const char *name; /* in the file; may be "" */
    int line;
    bool has_transition;
    struct transition transition;
    struct lab lab;
    double temperature_c; /* or NaN */
};

struct readings {
    struct arena arena;
    const char *file;
    const char *format;   /* "csv", "cgats", "spotread" or "cxf" */
    const char *quantity; /* what the colours were taken from: "lab", "xyz" or "spectra" */
    struct reading *items;
    size_t count;
};

/* Call readings_free() whatever the result. */
bool readings_parse(const char *file, const void *bytes, size_t size, struct readings *readings,
                    struct diags *diags);
enum status readings_load(const char *path, struct readings *readings, struct diags *diags);
void readings_free(struct readings *readings);

/* Leaves every reading with a transition: its own if all have one, else that of `order`, which
 * may be NULL. That is a list such as "W-W*3,B-W*3,skip"; a file may hold several rounds of it. */
enum status readings_name(struct readings *readings, const char *order, struct diags *diags);
/* Keeps the readings at that temperature; or gives it to all, where the file has none. */
enum status readings_select(struct readings *readings, double temperature_c, struct diags *diags);

#endif
