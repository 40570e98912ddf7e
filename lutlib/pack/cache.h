/* Packs each sequence once, however many bands run it. */
#ifndef LUTLIB_PACK_CACHE_H
#define LUTLIB_PACK_CACHE_H

#include "lutlib/pack/pack.h"

/* Starts as {0}. It serves one set of limits, and the names of the steps must outlive it. */
struct pack_cache {
    void *tree; /* of tsearch() */
};

/* Gives what pack_steps() gives. `cache` may be NULL. */
enum pack_result pack_cached(struct pack_cache *cache, struct step_list steps,
                             const struct group_limits *limits, struct packed *packed);
void pack_cache_free(struct pack_cache *cache);

#endif
