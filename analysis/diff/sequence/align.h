/* The cheapest edits that turn one tree into another. */
#ifndef ANALYSIS_DIFF_SEQUENCE_ALIGN_H
#define ANALYSIS_DIFF_SEQUENCE_ALIGN_H

#include "analysis/diff/edit.h"
#include "analysis/diff/sequence/tree.h"

struct alignment {
    struct arena *arena;
    const struct subject *sides; /* one for each side */
    unsigned rows;               /* of both trees */
    bool ignores_rate;           /* it changed for the whole table, and is reported as such */
    struct edits *edits;
};

void align_trees(const struct alignment *alignment, const struct node *before,
                 const struct node *after);

#endif
