/* An edit distance over each list of siblings, in which matching two repeats costs the distance
 * between their children. So an insertion is one edit, and does not shift what follows it. */
#include "analysis/diff/sequence/align.h"

#include <stdlib.h>
#include <string.h>

#include "analysis/diff/sequence/frames.h"
#include "lutlib/base/text.h"

enum {
    COST_EDIT = 4,
    COST_OTHER_NAME = 1, /* no edit, but it decides which phases belong together */
    COST_NEVER = 1 << 24,
};

static bool same_text(const char *a, const char *b)
{
    return a && b ? text_equal(a, b) : a == b;
}

static unsigned changed_aspects(const struct alignment *alignment, const struct node *before,
                                const struct node *after)
{
    const bool same_formula = before->formula && before->in_ms == after->in_ms &&
                              same_text(before->formula, after->formula);
    unsigned aspects = 0;
    if (before->count != after->count && !same_formula)
        aspects |= ASPECT_COUNT;
    if (memcmp(before->levels, after->levels, sizeof before->levels) != 0)
        aspects |= ASPECT_LEVELS;
    if (before->has_rate && !alignment->ignores_rate &&
        rate_key(alignment->sides[BEFORE].waveform->controller, before->rate_code) !=
            rate_key(alignment->sides[AFTER].waveform->controller, after->rate_code))
        aspects |= ASPECT_RATE;
    if (before->xon != after->xon)
        aspects |= ASPECT_XON;
    return aspects;
}

static unsigned gap_cost(const struct node *node)
{
    return COST_EDIT * (unsigned)node->phase_count;
}

static unsigned *cost_table(const struct alignment *alignment, const struct node *before,
                            const struct node *after);

static unsigned match_cost(const struct alignment *alignment, const struct node *before,
                           const struct node *after)
{
    if (before->is_phase != after->is_phase)
        return COST_NEVER;
    unsigned cost =
        COST_EDIT * (unsigned)__builtin_popcount(changed_aspects(alignment, before, after));
    if (!same_text(before->name, after->name))
        cost += COST_OTHER_NAME;
    if (!before->is_phase) {
        unsigned *costs = cost_table(alignment, before, after);
        cost += costs[0];
        free(costs);
    }
    return cost;
}

static unsigned cheaper(unsigned a, unsigned b)
{
    return a < b ? a : b;
}

/* Entry i * (children after + 1) + j is the cost of the children from i and from j onward. */
static unsigned *cost_table(const struct alignment *alignment, const struct node *before,
                            const struct node *after)
{
    const size_t width = after->child_count + 1;
    unsigned *costs = memory_new((before->child_count + 1) * width, sizeof *costs);
    for (size_t i = before->child_count + 1; i-- > 0;) {
        for (size_t j = width; j-- > 0;) {
            const bool can_remove = i < before->child_count;
            const bool can_insert = j < after->child_count;
            unsigned *cost = &costs[i * width + j];
            *cost = can_remove || can_insert ? COST_NEVER : 0;
            if (can_remove)
                *cost = cost[width] + gap_cost(&before->children[i]);
            if (can_insert)
                *cost = cheaper(*cost, cost[1] + gap_cost(&after->children[j]));
            if (can_remove && can_insert)
                *cost = cheaper(*cost, cost[width + 1] + match_cost(alignment, &before->children[i],
                                                                    &after->children[j]));
        }
    }
    return costs;
}

void align_trees(const struct alignment *alignment, const struct node *before,
                 const struct node *after)
{
    describe_changes(alignment, before, after, changed_aspects(alignment, before, after));
    const size_t width = after->child_count + 1;
    unsigned *costs = cost_table(alignment, before, after);
    for (size_t i = 0, j = 0; i < before->child_count || j < after->child_count;) {
        const struct node *old = i < before->child_count ? &before->children[i] : NULL;
        const struct node *new = j < after->child_count ? &after->children[j] : NULL;
        const unsigned *cost = &costs[i * width + j];
        if (old && new &&*cost == cost[width + 1] + match_cost(alignment, old, new)) {
            align_trees(alignment, old, new);
            i++;
            j++;
        } else if (old && (!new || *cost == cost[width] + gap_cost(old))) {
            describe_gap(alignment, BEFORE, old);
            i++;
        } else {
            describe_gap(alignment, AFTER, new);
            j++;
        }
    }
    free(costs);
}
