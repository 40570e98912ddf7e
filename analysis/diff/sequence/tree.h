/* A band's sequence as a tree of repeats and phases. One band can be seen as several trees, and
 * an edit that is small in one view may be large in another. */
#ifndef ANALYSIS_DIFF_SEQUENCE_TREE_H
#define ANALYSIS_DIFF_SEQUENCE_TREE_H

#include "analysis/explain/words.h"

/* Aligning two trees takes the product of their sizes. The view of groups is always smaller. */
#define TREE_MAX_NODES 512

/* In the order in which they are preferred. */
enum view {
    VIEW_SOURCE,   /* as the author wrote it */
    VIEW_GROUPS,   /* the chip's groups, pairs and phases */
    VIEW_REPEATS,  /* the same without what runs only once, and with equal neighbours joined */
    VIEW_UNROLLED, /* only phases, likewise joined */
    VIEW_COUNT,
};

struct node {
    const char *label; /* for the reader: "group 0", "phase 'erase'" */
    const char *name;  /* the author's, or NULL */
    uint64_t count;    /* frames, or times */
    double ms;         /* of a phase, or of one run */
    /* In a source, the count as written: while that stays, a new count comes from a param. */
    const char *formula;
    struct node *children;
    size_t child_count;
    size_t phase_count; /* here and below */
    int line;
    bool is_phase;
    bool is_repeat; /* a <repeat> of a source, and no group or pair */
    bool in_ms;     /* the formula's unit */
    bool xon;
    bool has_rate;
    uint32_t rate_code;
    uint8_t levels[ROW_COUNT]; /* at rest on rows outside the tree */
};

/* `rows` is 1 << row for some rows with one timing. False where there is no such view of them,
 * or it is too large. */
bool tree_build(struct arena *arena, struct subject subject, enum view view, unsigned rows,
                struct node *root);
/* VIEW_SOURCE, for tree_build(). */
bool tree_from_source(struct arena *arena, struct subject subject, unsigned rows,
                      struct node *root);
/* Appends a copy of a finished node. */
void node_append(struct arena *arena, struct node *parent, const struct node *child);
double node_total_ms(const struct node *node);

#endif
