/* CIE colour science, for illuminant D50 and the 2 degree observer. */
#ifndef ANALYSIS_MEASURE_COLOUR_H
#define ANALYSIS_MEASURE_COLOUR_H

#include <stdbool.h>
#include <stddef.h>

/* a* and b* are NaN where only L* was measured. */
struct lab {
    double l;
    double a;
    double b;
};

/* A perfect white has y = 1. */
struct xyz {
    double x;
    double y;
    double z;
};

struct spectral_band {
    double nm;
    double reflectance; /* 1 for a perfect white */
};

/* The least that a spectrum must cover, and its widest step. */
#define SPECTRUM_FIRST_NM 420
#define SPECTRUM_LAST_NM 680
#define SPECTRUM_MAX_STEP_NM 20

struct lab colour_from_xyz(struct xyz xyz);
/* Bands are in rising order. False where they do not cover enough. */
bool colour_from_spectrum(const struct spectral_band *bands, size_t count, struct xyz *xyz);
/* The luminous reflectance of an L*, from 0 to 1. */
double colour_reflectance(double lightness);
/* dE*ab of 1976, which is the one that the panels' datasheets use. */
double colour_difference(struct lab first, struct lab second);

#endif
