/* Makes a full set of temperature bands from the few that were tuned. */
#ifndef ANALYSIS_TUNING_BANDS_BANDS_H
#define ANALYSIS_TUNING_BANDS_BANDS_H

#include "lutlib/rewrite/rewrite.h"

#define BANDS_MAX_EDGES 257
#define BANDS_DEFAULT_EA_KJ_MOL 30.0
#define BANDS_DEFAULT_TUNED_AT_C 25.0

struct bands_request {
    const char *file;      /* the input's name, for messages */
    const char *mode;      /* or NULL for all */
    const double *edges_c; /* rising; at least two */
    size_t edge_count;
    double ea_kj_mol;  /* for a mode with one anchor; or NaN */
    double tuned_at_c; /* for a band without bounds; or NaN */
};

enum band_origin {
    ORIGIN_ANCHOR,
    ORIGIN_INTERPOLATED,
    ORIGIN_EXTRAPOLATED,
};

/* Its figures are those of the rewrite's waveform. */
struct made_band {
    size_t mode;
    size_t band;
    double temperature_c; /* for which its times are */
    enum band_origin origin;
    bool guessed;    /* from one anchor and an activation energy */
    double added_ms; /* to restore balance */
};

/* Release `bands` with free(). */
struct bands_report {
    struct made_band *bands;
    size_t count;
};

/* False, with the reason, where the bands cannot be made; the rewrite is then of no use. */
bool bands_apply(struct rewrite *rewrite, const struct bands_request *request,
                 struct bands_report *report, struct diags *diags);

#endif
