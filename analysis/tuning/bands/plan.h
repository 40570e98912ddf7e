/* What the new bands of one mode will be, before any text is changed. */
#ifndef ANALYSIS_TUNING_BANDS_PLAN_H
#define ANALYSIS_TUNING_BANDS_PLAN_H

#include "analysis/tuning/bands/anchors.h"
#include "analysis/tuning/bands/bands.h"

struct planned_band {
    struct made_band made;
    struct range range;
    size_t anchor;        /* the band that it is a copy of */
    bool stretches;       /* see blend_stretches() */
    bool was_even;        /* see lengths_are_even() */
    double from_anchor_c; /* how far away that is */
    struct param_value *params;
    size_t param_count;
};

/* In the order in which they will be written: by anchor, then by temperature. It holds nothing of
 * the waveform, so it outlives a commit. */
struct mode_plan {
    struct planned_band *bands;
    size_t count;
};

/* False, with the reason, where the mode's bands cannot serve as anchors. */
bool plan_mode(struct arena *arena, const struct waveform *waveform, size_t mode_index,
               const struct bands_request *request, struct mode_plan *plan, struct diags *diags);

/* lengths.c: getting a table of plain numbers ready to be stretched, and tidying it afterwards. */
/* Gives each length of phase in the band's sequence a param. Phases of one length get the same,
 * so that they round alike and what cancelled still does. */
void lengths_name(struct rewrite *rewrite, const struct band *band);
/* Whether all tables that run at all run equally long. */
bool lengths_are_even(const struct band *band);
/* The rests that make them so. */
struct addition lengths_padding(const struct controller *controller, const struct band *band);

#endif
