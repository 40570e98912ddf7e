/* What the stages of compiling one band share. */
#ifndef LUTLIB_COMPILE_JOB_H
#define LUTLIB_COMPILE_JOB_H

#include "lutlib/compile/compile.h"
#include "lutlib/pack/cache.h"
#include "lutlib/rules/findings.h"

struct job {
    const struct controller *controller;
    const struct mode *mode;
    struct band *band;
    struct findings *findings;
    struct pack_cache *cache; /* or NULL */
    struct arena scratch;
    bool failed;
    struct setting band_rate; /* with the default's code where none is given */
    /* On a chip with one rate: the one in use, once a phase has run. */
    bool rate_in_use;
    struct setting used_rate;
};

/* `rule` RULE_COUNT makes it a note. Anything else is an error, and fails the job. */
PRINTF_LIKE(4)
void job_report(struct job *job, enum rule_id rule, int line, const char *format, ...);

/* band.c */
/* Set the job's mode, band and findings first. The params go into `arena`. */
void band_compile(const struct band_request *request, struct arena *arena, struct job *job);

/* resolve.c */
/* What an item takes from the ones around it. */
struct inherited {
    struct setting rate;
    const char *name;
    bool runs; /* no enclosing count is 0 */
};
/* Evaluates the counts. A group becomes a repeat. */
struct step_list resolve_items(struct job *job, const struct item *items, size_t count,
                               struct inherited inherited);

/* layout.c */
/* The hardware groups of one sequence. */
struct track {
    size_t count; /* needed; only those that fit are kept */
    struct packed_group groups[LUT_MAX_GROUPS];
    bool xon[LUT_MAX_GROUPS][GROUP_PAIRS];
};
struct layout {
    struct track tracks[ROW_COUNT];
    const struct track *rows[ROW_COUNT]; /* which track each row takes its groups from */
};
void layout_sequence(struct job *job, const struct scope *scope, struct layout *layout);

/* pin.c */
/* Places a <group> as it is written. `step` is that group, resolved. */
void pin_group(struct job *job, const struct item *item, const struct step *step,
               struct packed_group *group, bool xon[GROUP_PAIRS]);

#endif
