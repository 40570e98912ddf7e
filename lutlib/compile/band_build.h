/* What the stages of compiling one band share. */
#ifndef LUTLIB_COMPILE_BAND_BUILD_H
#define LUTLIB_COMPILE_BAND_BUILD_H

#include "lutlib/compile/compile.h"
#include "lutlib/pack/pack.h"
#include "lutlib/rules/findings.h"

struct band_build {
    const struct controller *controller;
    struct table_form form;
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

/* band.c */
/* `rule` RULE_COUNT makes it a note. Anything else is an error, and fails the build. */
PRINTF_LIKE(4)
void build_report(struct band_build *build, enum rule_id rule, int line, const char *format, ...);

/* Set the build's mode, band and findings first. The params go into `arena`. */
void build_band(const struct band_request *request, struct arena *arena, struct band_build *build);

/* resolve.c */
/* What an item takes from the ones around it. */
struct inherited {
    struct setting rate;
    const char *name;
    bool runs; /* no enclosing count is 0 */
};
/* Refuses a rate in hertz whose code was chosen for another gate count than the band's. */
void resolve_check_gates(struct band_build *build, struct setting rate);
/* Evaluates the counts. A group becomes a repeat. */
struct step_list resolve_items(struct band_build *build, const struct item *items, size_t count,
                               struct inherited inherited);

/* layout.c */
/* The hardware groups of one sequence. */
struct track {
    size_t count; /* needed; only those that fit are kept */
    struct packed_group last;
    struct packed_group groups[LUT_MAX_GROUPS];
    bool xon[LUT_MAX_GROUPS][GROUP_PAIRS];
};
struct layout {
    struct track tracks[ROW_COUNT];
    const struct track *rows[ROW_COUNT]; /* which track each row takes its groups from */
};
void layout_sequence(struct band_build *build, const struct scope *scope, struct layout *layout);

/* pin.c */
/* Places a <group> as it is written. `step` is that group, resolved. */
void pin_group(struct band_build *build, const struct item *item, const struct step *step,
               struct packed_group *group, bool xon[GROUP_PAIRS]);

#endif
