/* What the ink model is fitted to: rows of `temp,from,drive,L`. */
#ifndef ANALYSIS_INK_SAMPLES_H
#define ANALYSIS_INK_SAMPLES_H

#include "analysis/ink/model.h"
#include "lutlib/base/file.h"

#define SAMPLES_MAX_BYTES (16 * MEBIBYTE)
#define SAMPLES_MAX 50000
#define SAMPLES_MAX_PULSES 1000000
/* A sheet whose first line starts so holds no measurements. */
#define SAMPLES_SIMULATED_MARK "# Simulated"

struct pulse {
    double volts; /* positive toward black */
    double ms;
};

struct sample {
    int line;
    double temperature_c;
    double from; /* L*; minus infinity for saturated black, and infinity for white */
    const struct pulse *pulses;
    size_t pulse_count;
    double lightness; /* as measured */
};

struct samples {
    struct arena arena;
    const char *file;
    bool simulated;
    struct sample *items;
    size_t count;
};

/* Call samples_free() whatever the result. Rows without an L* are left out, with a warning. */
bool samples_parse(const char *file, const void *bytes, size_t size, struct samples *samples,
                   struct diags *diags);
enum status samples_load(const char *path, struct samples *samples, struct diags *diags);
void samples_free(struct samples *samples);

/* The L* that the model expects. */
double sample_predict(const struct ink_model *model, const struct sample *sample);

#endif
