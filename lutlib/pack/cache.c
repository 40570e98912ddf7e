#include "lutlib/pack/pack.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "lutlib/base/buffer.h"
#include "lutlib/base/fatal.h"
#include "lutlib/base/sha256.h"
#include "lutlib/pack/runs.h"
#include "lutlib/pack/steps.h"

/* A real update is shorter, and takes no longer to pack than to look up. */
#define MIN_CACHED_FRAMES 10000

struct outcome {
    struct sha256 steps; /* first, so that it serves as the key */
    enum pack_result result;
    size_t count;
    struct packed_group groups[];
};

static void describe(struct step_list steps, struct buffer *out)
{
    for (const struct step *step = steps.steps; step < steps.steps + steps.count; step++) {
        const uint64_t fields[] = {step->is_repeat,       step->count,          symbol_of(step),
                                   (uintptr_t)step->name, (uint64_t)step->line, step->child_count};
        buffer_append(out, fields, sizeof fields);
        describe(step_children(step), out);
    }
}

static int compare_keys(const void *one, const void *other)
{
    return strcmp(one, other);
}

enum pack_result pack_cached(struct pack_cache *cache, struct step_list steps,
                             const struct group_limits *limits, struct packed *packed)
{
    if (!cache || steps_extent(steps).frames < MIN_CACHED_FRAMES)
        return pack_steps(steps, limits, packed);
    struct buffer description = {0};
    buffer_append(&description, limits, sizeof *limits);
    describe(steps, &description);
    const struct sha256 key = sha256_of(description.data, description.size);
    buffer_free(&description);
    struct outcome *const *known = tfind(&key, &cache->tree, compare_keys);
    if (known) {
        packed->count = (*known)->count;
        memcpy(packed->groups, (*known)->groups, packed->count * sizeof *packed->groups);
        return (*known)->result;
    }
    const enum pack_result result = pack_steps(steps, limits, packed);
    const size_t size = packed->count * sizeof *packed->groups;
    struct outcome *outcome = memory_new(1, sizeof *outcome + size);
    *outcome = (struct outcome){key, result, packed->count};
    memcpy(outcome->groups, packed->groups, size);
    if (!tsearch(outcome, &cache->tree, compare_keys))
        fatal_no_memory();
    return result;
}

void pack_cache_free(struct pack_cache *cache)
{
    tdestroy(cache->tree, free);
    cache->tree = NULL;
}
