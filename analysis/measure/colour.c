/* From spectra and XYZ to L*a*b*. */
#include "analysis/measure/colour.h"

#include <math.h>

#include "lutlib/base/memory.h"

#define TABLE_FIRST_NM 380.0
#define TABLE_STEP_NM 10.0
/* Where the cube root of L* gives way to a straight line. */
#define KNEE (6.0 / 29.0)

/* The CIE's standard tables: the power of D50, and the 1931 colour-matching functions. */
static const struct {
    double power;
    struct xyz observer;
} cie_table[] = {
    {24.49, {0.001368, 0.000039, 0.006450}},  /* 380 nm */
    {29.87, {0.004243, 0.000120, 0.020050}},  /* 390 nm */
    {49.31, {0.014310, 0.000396, 0.067850}},  /* 400 nm */
    {56.51, {0.043510, 0.001210, 0.207400}},  /* 410 nm */
    {60.03, {0.134380, 0.004000, 0.645600}},  /* 420 nm */
    {57.82, {0.283900, 0.011600, 1.385600}},  /* 430 nm */
    {74.82, {0.348280, 0.023000, 1.747060}},  /* 440 nm */
    {87.25, {0.336200, 0.038000, 1.772110}},  /* 450 nm */
    {90.61, {0.290800, 0.060000, 1.669200}},  /* 460 nm */
    {91.37, {0.195360, 0.090980, 1.287640}},  /* 470 nm */
    {95.11, {0.095640, 0.139020, 0.812950}},  /* 480 nm */
    {91.96, {0.032010, 0.208020, 0.465180}},  /* 490 nm */
    {95.72, {0.004900, 0.323000, 0.272000}},  /* 500 nm */
    {96.61, {0.009300, 0.503000, 0.158200}},  /* 510 nm */
    {97.13, {0.063270, 0.710000, 0.078250}},  /* 520 nm */
    {102.1, {0.165500, 0.862000, 0.042160}},  /* 530 nm */
    {100.75, {0.290400, 0.954000, 0.020300}}, /* 540 nm */
    {102.32, {0.433450, 0.994950, 0.008750}}, /* 550 nm */
    {100.0, {0.594500, 0.995000, 0.003900}},  /* 560 nm */
    {97.74, {0.762100, 0.952000, 0.002100}},  /* 570 nm */
    {98.92, {0.916300, 0.870000, 0.001650}},  /* 580 nm */
    {93.5, {1.026300, 0.757000, 0.001100}},   /* 590 nm */
    {97.69, {1.062200, 0.631000, 0.000800}},  /* 600 nm */
    {99.27, {1.002600, 0.503000, 0.000340}},  /* 610 nm */
    {99.04, {0.854450, 0.381000, 0.000190}},  /* 620 nm */
    {95.72, {0.642400, 0.265000, 0.000050}},  /* 630 nm */
    {98.86, {0.447900, 0.175000, 0.000020}},  /* 640 nm */
    {95.67, {0.283500, 0.107000, 0.000000}},  /* 650 nm */
    {98.19, {0.164900, 0.061000, 0.000000}},  /* 660 nm */
    {103.0, {0.087400, 0.032000, 0.000000}},  /* 670 nm */
    {99.13, {0.046770, 0.017000, 0.000000}},  /* 680 nm */
    {87.38, {0.022700, 0.008210, 0.000000}},  /* 690 nm */
    {91.6, {0.011359, 0.004102, 0.000000}},   /* 700 nm */
    {92.89, {0.005790, 0.002091, 0.000000}},  /* 710 nm */
    {76.85, {0.002899, 0.001047, 0.000000}},  /* 720 nm */
    {86.51, {0.001440, 0.000520, 0.000000}},  /* 730 nm */
};

/* The white of D50 as the ICC states it, which instruments use for their XYZ. */
static const struct xyz d50_white = {0.9642, 1, 0.8249};

static double compress(double ratio)
{
    return ratio > KNEE * KNEE * KNEE ? cbrt(ratio) : ratio / (3 * KNEE * KNEE) + 4.0 / 29;
}

struct lab colour_from_xyz(struct xyz xyz)
{
    const double x = compress(xyz.x / d50_white.x);
    const double y = compress(xyz.y / d50_white.y);
    const double z = compress(xyz.z / d50_white.z);
    return (struct lab){116 * y - 16, 500 * (x - y), 200 * (y - z)};
}

double colour_reflectance(double lightness)
{
    const double root = (lightness + 16) / 116;
    return root > KNEE ? root * root * root : 3 * KNEE * KNEE * (root - 4.0 / 29);
}

static bool covers_enough(const struct spectral_band *bands, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (bands[i].nm <= bands[i - 1].nm || bands[i].nm - bands[i - 1].nm > SPECTRUM_MAX_STEP_NM)
            return false;
    return count > 0 && bands[0].nm <= SPECTRUM_FIRST_NM && bands[count - 1].nm >= SPECTRUM_LAST_NM;
}

/* Straight lines between the bands, and the end values beyond them. */
static double reflectance_at(const struct spectral_band *bands, size_t count, double nm)
{
    size_t above = 1;
    while (above + 1 < count && bands[above].nm < nm)
        above++;
    const struct spectral_band *low = &bands[above - 1];
    const struct spectral_band *high = &bands[above];
    const double share = fmin(fmax((nm - low->nm) / (high->nm - low->nm), 0), 1);
    return low->reflectance + share * (high->reflectance - low->reflectance);
}

static void add_light(struct xyz *sum, struct xyz observer, double power)
{
    sum->x += observer.x * power;
    sum->y += observer.y * power;
    sum->z += observer.z * power;
}

bool colour_from_spectrum(const struct spectral_band *bands, size_t count, struct xyz *xyz)
{
    if (!covers_enough(bands, count))
        return false;
    struct xyz sample = {0};
    struct xyz white = {0};
    for (size_t i = 0; i < COUNT_OF(cie_table); i++) {
        const double nm = TABLE_FIRST_NM + TABLE_STEP_NM * (double)i;
        add_light(&white, cie_table[i].observer, cie_table[i].power);
        add_light(&sample, cie_table[i].observer,
                  cie_table[i].power * reflectance_at(bands, count, nm));
    }
    /* Against the sum of the same weights, so that a flat spectrum is exactly neutral. */
    *xyz = (struct xyz){sample.x / white.x * d50_white.x, sample.y / white.y,
                        sample.z / white.z * d50_white.z};
    return true;
}

double colour_difference(struct lab first, struct lab second)
{
    return hypot(first.l - second.l, hypot(first.a - second.a, first.b - second.b));
}
