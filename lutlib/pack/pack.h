/* The packer: a free sequence into the fewest hardware groups, frame for frame. */
#ifndef LUTLIB_PACK_PACK_H
#define LUTLIB_PACK_PACK_H

#include "lutlib/base/memory.h"
#include "lutlib/controllers/controller.h"

/* A sequence with its repeats unrolled. The largest table that any chip holds has 3.2 million. */
#define PACK_MAX_PHASES 4000000
/* A sequence that needs more is not counted further. */
#define PACK_MAX_GROUPS 64

/* A phase or a repeat, with every count evaluated. */
struct step {
    bool is_repeat;
    uint32_t count; /* frames, or times; may be 0 */
    /* Of a phase. Two phases are alike when these two are equal. */
    uint8_t levels[ROW_COUNT];
    uint8_t rate_code;
    /* For messages and pictures; passed through. */
    const char *name;
    int line;
    const struct step *children;
    size_t child_count;
};

struct step_list {
    const struct step *steps;
    size_t count;
};

struct packed_phase {
    uint8_t frames; /* 0 for an unused phase, which is all zero */
    uint8_t levels[ROW_COUNT];
    const char *name; /* of the written phase in which it first starts */
    int line;
};

struct packed_group {
    struct packed_phase phases[GROUP_PHASES];
    uint16_t pair_times[GROUP_PAIRS]; /* 1 for an unused pair */
    uint16_t times;
    uint8_t rate_code;
};

struct packed {
    size_t count; /* may exceed limits->groups: the caller says by how much. 0 on failure */
    struct packed_group groups[PACK_MAX_GROUPS];
};

enum pack_result {
    PACK_OK,
    PACK_TOO_LONG,        /* over PACK_MAX_PHASES */
    PACK_TOO_MANY_GROUPS, /* over PACK_MAX_GROUPS */
    PACK_RATE_CONFLICT,   /* two rows want different rates at one frame */
};

/* No group is given four FLOAT phases on one row, since that ends some chips' tables. */
enum pack_result pack_steps(struct step_list steps, const struct group_limits *limits,
                            struct packed *packed);

/* pairs.c: for a chip that may end its table at an empty pair. Spreads the same frames so that no
 * such pair has frames after it; `more_follows` counts as frames after the last group. Only a group
 * of a single frame can defeat it. It adds groups only while there are fewer than `room`. */
void pack_fill_pairs(struct packed *packed, bool more_follows, size_t room);

/* Merges a sequence for each row into one with a shared timing. Row r takes its level from
 * levels[r] of its own steps, and rests once it has ended. `conflict_line` is set with
 * PACK_RATE_CONFLICT. */
enum pack_result pack_merge_rows(struct arena *arena, const struct step_list rows[ROW_COUNT],
                                 struct step_list *merged, int *conflict_line);

/* cache.c: packs each sequence once, however many bands run it. */
/* Starts as {0}. The names of the steps must outlive it. */
struct pack_cache {
    void *tree; /* of tsearch() */
};

/* Gives what pack_steps() gives. `cache` may be NULL. */
enum pack_result pack_cached(struct pack_cache *cache, struct step_list steps,
                             const struct group_limits *limits, struct packed *packed);
void pack_cache_free(struct pack_cache *cache);

#endif
