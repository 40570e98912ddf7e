/* The words for what an alignment found. Each function adds to the alignment's edits. */
#ifndef ANALYSIS_DIFF_SEQUENCE_DESCRIBE_H
#define ANALYSIS_DIFF_SEQUENCE_DESCRIBE_H

#include "analysis/diff/sequence/align.h"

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
