/* Building, unrolling and comparing sequences, for the packer's suites. */
#ifndef TESTS_PACK_SEQUENCES_H
#define TESTS_PACK_SEQUENCES_H

#include "lutlib/pack/pack.h"
#include "tests/support/support.h"

#define PHASE(level, frames)                                                                       \
    {                                                                                              \
        .count = (frames), .levels = {(level)}, .line = __LINE__                                   \
    }
#define LIST(...)                                                                                  \
    (struct step_list)                                                                             \
    {                                                                                              \
        (struct step[]){__VA_ARGS__}, COUNT_OF(((struct step[]){__VA_ARGS__}))                     \
    }
#define REPEAT(times, ...)                                                                         \
    {                                                                                              \
        .is_repeat = true, .count = (times), .children = (struct step[]){__VA_ARGS__},             \
        .child_count = COUNT_OF(((struct step[]){__VA_ARGS__}))                                    \
    }

enum {
    REST = LEVEL_VSS,
    UP = LEVEL_VSH1,
    DOWN = LEVEL_VSL,
    LOW = LEVEL_VSH2,
    OPEN = LEVEL_FLOAT
};

/* Phases in a row, for building inputs and for comparing what runs. */
struct flat {
    struct step *steps;
    size_t count;
    bool merges;
};

static struct arena arena;

static inline void free_arena(void)
{
    arena_free(&arena);
}

static inline bool alike(const struct step *one, const struct step *other)
{
    return one->rate_code == other->rate_code && !memcmp(one->levels, other->levels, ROW_COUNT);
}

static inline void flat_add(struct flat *flat, struct step phase)
{
    if (phase.count == 0)
        return;
    if (flat->merges && flat->count > 0 && alike(&flat->steps[flat->count - 1], &phase))
        flat->steps[flat->count - 1].count += phase.count;
    else
        *ARENA_PUSH(&arena, flat->steps, flat->count) = phase;
}

static inline void flat_add_steps(struct flat *flat, struct step_list list)
{
    for (const struct step *step = list.steps; step < list.steps + list.count; step++) {
        for (uint32_t time = 0; step->is_repeat && time < step->count; time++)
            flat_add_steps(flat, (struct step_list){step->children, step->child_count});
        if (!step->is_repeat)
            flat_add(flat, *step);
    }
}

static inline bool flats_equal(const struct flat *one, const struct flat *other)
{
    for (size_t i = 0; i < one->count && i < other->count; i++)
        if (!alike(&one->steps[i], &other->steps[i]) ||
            one->steps[i].count != other->steps[i].count)
            return false;
    return one->count == other->count;
}

static inline struct step_list random_steps(uint64_t *seed, size_t row, unsigned depth)
{
    size_t count = random_below(seed, 4);
    struct step *steps = arena_new(&arena, count, sizeof *steps);
    for (struct step *step = steps; step < steps + count; step++) {
        step->is_repeat = depth > 0 && random_below(seed, 2);
        step->count = random_below(seed, step->is_repeat || random_below(seed, 9) ? 5 : 600);
        step->levels[row] = random_below(seed, LEVEL_COUNT);
        struct step_list body =
            step->is_repeat ? random_steps(seed, row, depth - 1) : (struct step_list){0};
        step->children = body.steps;
        step->child_count = body.count;
    }
    return (struct step_list){steps, count};
}

#endif
