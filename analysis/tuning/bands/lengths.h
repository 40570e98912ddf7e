/* Getting a table of plain numbers ready to be stretched, and tidying it afterwards. */
#ifndef ANALYSIS_TUNING_BANDS_LENGTHS_H
#define ANALYSIS_TUNING_BANDS_LENGTHS_H

#include "lutlib/rewrite/sequence.h"

/* Gives each length of phase in the band's sequence a param. Phases of one length get the same,
 * so that they round alike and what cancelled still does. */
void lengths_name(struct rewrite *rewrite, const struct band *band);
/* Whether all tables that run at all run equally long. */
bool lengths_are_even(const struct band *band);
/* The rests that make them so. */
struct addition lengths_padding(const struct controller *controller, const struct band *band);

#endif
