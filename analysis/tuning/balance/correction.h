/* The shortest drive that cancels a band's imbalance, as nearly as whole frames can. */
#ifndef ANALYSIS_TUNING_BALANCE_CORRECTION_H
#define ANALYSIS_TUNING_BALANCE_CORRECTION_H

#include "lutlib/rewrite/sequence.h"

/* The band's impulses must be known. False where no rail of known voltage drives the right way,
 * or the drive would outlast any table. */
bool correction_find(const struct controller *controller, enum kind kind, const struct band *band,
                     double tolerance_vs, struct addition *addition);

#endif
