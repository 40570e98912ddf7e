/* Naming as params the lengths that a table runs, and the counts that differ between its bands. */
#ifndef LUTLIB_DECOMPILE_PARAMS_H
#define LUTLIB_DECOMPILE_PARAMS_H

#include "lutlib/decompile/groups.h"

struct found_param {
    const char *name;
    /* The first count that it stands for. */
    enum row row;
    unsigned group;
    unsigned count;
};

struct found_params {
    struct found_param *items;
    size_t count;
    struct count_names names;
};

/* `views` must agree in all but their counts. Counts that are equal in every view share a param. */
void params_find(struct arena *arena, const struct view *views, size_t view_total,
                 struct found_params *params);
/* Every param with the first view's value, and bounds for tuning. */
void emit_params(struct xml_writer *xml, const struct found_params *params,
                 const struct view *views, size_t view_total);
/* The params whose value in `view` is not that in `first`. */
void emit_param_overrides(struct xml_writer *xml, const struct found_params *params,
                          const struct view *first, const struct view *view);

#endif
