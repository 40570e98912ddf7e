/* The frames at which it can pay to end one group and begin the next. */
#ifndef LUTLIB_PACK_CUTS_H
#define LUTLIB_PACK_CUTS_H

#include "lutlib/pack/shape.h"

/* The most stretches that one turn of a group has. */
#define STRETCHES_IN_BODY (GROUP_PHASES + 1)

/* Starts as {0}. */
struct cuts {
    uint32_t *frames;
    size_t count;
    size_t capacity;
};

void cuts_add(struct cuts *cuts, uint32_t frame);
/* Adds the cuts that the runs suggest. */
void cuts_suggest(struct cuts *cuts, const struct packing *packing);
/* Puts them in order, each once. */
void cuts_sort(struct cuts *cuts);
/* For the same sequence, of so many frames, read from its other end. */
void cuts_mirror(struct cuts *cuts, uint32_t frames);
/* In sorted cuts, the index of the first beyond this frame. */
size_t cuts_after(const struct cuts *cuts, uint32_t frame);
bool cuts_have(const struct cuts *cuts, uint32_t frame);
void cuts_free(struct cuts *cuts);

#endif
