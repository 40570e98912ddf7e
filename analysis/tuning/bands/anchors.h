/* Tuned bands as points on a curve of time against temperature, and what lies between them. */
#ifndef ANALYSIS_TUNING_BANDS_ANCHORS_H
#define ANALYSIS_TUNING_BANDS_ANCHORS_H

#include "lutlib/rewrite/sequence.h"

struct anchor {
    const struct band *band;
    size_t index; /* among the mode's bands */
    double temperature_c;
    double rate_hz;
};

/* Coldest first, at different temperatures. */
struct anchors {
    struct anchor *at;
    size_t count;
    double ea_kj_mol; /* gives the slope where there is only one */
};

/* The anchor whose settings and sequence a new band takes, and the one that gives the slope. */
struct blend {
    const struct anchor *near;
    const struct anchor *far; /* NULL with one anchor */
    double share;             /* of the way from near to far, in 1/T; negative beyond the ends */
    double guessed_factor;    /* with one anchor: by how much its time is stretched */
};

struct blend anchors_blend(const struct anchors *anchors, double temperature_c);
/* Whether the blend must stretch the near anchor's sequence as a whole, since the two anchors do
 * not run one sequence whose params set its time. */
bool blend_stretches(const struct blend *blend);
/* The value of one of the near anchor's params. */
int64_t blend_param(const struct blend *blend, const struct param_value *param);

#endif
