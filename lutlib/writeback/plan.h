/* From an image and a driver's writes to the literals that must change. */
#ifndef LUTLIB_WRITEBACK_PLAN_H
#define LUTLIB_WRITEBACK_PLAN_H

#include "lutlib/writeback/writeback.h"

/* An image of the source, and the waveform of the driver that is to equal it. */
struct target {
    const struct mode *mode;
    const struct band *band;
    const struct write_set *set;
    const char *symbol;
    struct write_set wanted; /* the set as it must be; from plan_target() */
};

struct plan {
    struct importer *importer; /* that has read the driver, and takes the findings */
    const struct controller *controller;
    struct writeback *result;
    struct target *targets;
    size_t target_count;
};

/* Adds a change for each plain literal that differs, and an error for each other byte that does. */
void plan_target(struct plan *plan, struct target *target);
/* Sorts the changes, of which there must be some, and reports those whose literal has another use
 * among these sets. */
void plan_check_sharing(struct plan *plan, const struct write_set *sets, size_t count);
/* Whether the set is a target's, or another use of the very same arrays. */
bool plan_covers(const struct plan *plan, const struct write_set *set);
/* Gives the changes their new text. */
void plan_spell(struct plan *plan);

#endif
