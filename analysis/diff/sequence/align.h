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

enum aspect {
    ASPECT_COUNT = 1 << 0,
    ASPECT_LEVELS = 1 << 1,
    ASPECT_RATE = 1 << 2,
    ASPECT_XON = 1 << 3,
};

/* Two nodes that belong together, and differ in those aspects. */
void describe_changes(const struct alignment *alignment, const struct node *before,
                      const struct node *after, unsigned aspects);
/* A node that only one side has. */
void describe_gap(const struct alignment *alignment, enum side side, const struct node *node);

#endif
