/* Edits to drive sequences, which several bands and modes may share. */
#ifndef LUTLIB_REWRITE_SEQUENCE_H
#define LUTLIB_REWRITE_SEQUENCE_H

#include "lutlib/rewrite/rewrite.h"

#define ALL_ROWS ((1U << ROW_COUNT) - 1)
#define ADDITION_MAX_PHASES 24

/* The element that holds the band's sequence: bands that give the same one share it. */
unsigned sequence_owner(const struct band *band);
/* Calls `visit` for each phase, repeat and group of the band's sequence, parents first. */
void sequence_visit(const struct band *band, void (*visit)(const struct item *, void *),
                    void *context);
bool item_uses_param(const struct item *item, const char *name);
/* Whether the count is a plain number. */
bool item_is_literal(const struct item *item);

/* How a sequence uses one param. */
struct param_uses {
    const char *name;
    bool any;
    bool in_frames;
    bool in_ms;
    bool in_times;
    bool repeats_fixed_phases;
};

struct param_uses sequence_param_uses(const struct band *band, const char *name);

struct added_phase {
    uint32_t frames;
    unsigned rows; /* ALL_ROWS, unless each row has a sequence and a timing of its own */
    uint8_t levels[ROW_COUNT];
    bool has_rate; /* else it runs at the band's */
    uint32_t rate_code;
};

/* Phases for one band, whose order among themselves does not matter. */
struct addition {
    const struct band *band;
    struct added_phase phases[ADDITION_MAX_PHASES];
    size_t count;
};

enum sequence_end {
    SEQUENCE_START,
    SEQUENCE_END,
};

/* A phase of this length at the rate with which the band starts, all rows at rest. */
struct added_phase sequence_new_phase(const struct controller *controller, const struct band *band,
                                      uint32_t frames);
/* Adds phases with this name. Where the bands that share a sequence need different lengths, those
 * become params, and a band without an addition runs as before. */
void sequence_add_phases(struct rewrite *rewrite, const struct addition *additions, size_t count,
                         enum sequence_end end, const char *name);
/* Turns pinned groups into repeats that the packer may rearrange; the same frames run. False if
 * there were none that could be. */
bool sequence_unpin(struct rewrite *rewrite, const struct band *band);

#endif
