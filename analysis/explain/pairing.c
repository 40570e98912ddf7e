/* Matching the modes and bands of two waveforms. */
#include "analysis/explain/pairing.h"

#include <math.h>
#include <stdlib.h>

const char *side_name(enum side side)
{
    return side == BEFORE ? "before" : "after";
}

/* The only mode of its kind that has no namesake in `other`; else NULL. */
static const struct mode *only_unmatched(const struct waveform *waveform,
                                         const struct waveform *other, enum kind kind)
{
    const struct mode *found = NULL;
    for (size_t i = 0; i < waveform->mode_count; i++) {
        const struct mode *mode = waveform->modes[i];
        if (mode->kind != kind || waveform_find_mode(other, mode->name))
            continue;
        if (found)
            return NULL;
        found = mode;
    }
    return found;
}

static const struct mode *partner(const struct mode *mode, const struct waveform *own,
                                  const struct waveform *other)
{
    if (!other)
        return NULL;
    if (own->mode_count == 1 && other->mode_count == 1)
        return other->modes[0];
    const struct mode *namesake = waveform_find_mode(other, mode->name);
    if (namesake || only_unmatched(own, other, mode->kind) != mode)
        return namesake;
    return only_unmatched(other, own, mode->kind);
}

size_t pair_modes(struct arena *arena, const struct waveform *before, const struct waveform *after,
                  struct mode_pair **pairs)
{
    size_t count = 0;
    *pairs = NULL;
    for (size_t i = 0; before && i < before->mode_count; i++)
        *ARENA_PUSH(arena, *pairs, count) =
            (struct mode_pair){{before->modes[i], partner(before->modes[i], before, after)}};
    for (size_t i = 0; after && i < after->mode_count; i++)
        if (!partner(after->modes[i], after, before))
            *ARENA_PUSH(arena, *pairs, count) = (struct mode_pair){{NULL, after->modes[i]}};
    return count;
}

int compare_doubles(const void *left, const void *right)
{
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

static const struct band *band_throughout(const struct mode *mode, struct range range)
{
    const double inside_c = isfinite(range.upto_c) ? range.upto_c : fmax(range.above_c, 0) * 2 + 1;
    return mode ? mode_band_at(mode, inside_c) : NULL;
}

size_t pair_bands(struct arena *arena, struct mode_pair pair, struct band_span **spans)
{
    double *edges = NULL;
    size_t edge_count = 0;
    for (enum side side = 0; side < SIDE_COUNT; side++) {
        for (size_t i = 0; pair.modes[side] && i < pair.modes[side]->band_count; i++) {
            *ARENA_PUSH(arena, edges, edge_count) = pair.modes[side]->bands[i]->range.above_c;
            *ARENA_PUSH(arena, edges, edge_count) = pair.modes[side]->bands[i]->range.upto_c;
        }
    }
    if (edges)
        qsort(edges, edge_count, sizeof *edges, compare_doubles);
    size_t count = 0;
    *spans = NULL;
    for (size_t i = 1; i < edge_count; i++) {
        const struct range range = {edges[i - 1], edges[i]};
        const struct band *before = band_throughout(pair.modes[BEFORE], range);
        const struct band *after = band_throughout(pair.modes[AFTER], range);
        struct band_span *last = count ? &(*spans)[count - 1] : NULL;
        if (range.above_c == range.upto_c || (!before && !after))
            continue;
        if (last && last->bands[BEFORE] == before && last->bands[AFTER] == after)
            last->range.upto_c = range.upto_c;
        else
            *ARENA_PUSH(arena, *spans, count) = (struct band_span){range, {before, after}};
    }
    return count;
}
