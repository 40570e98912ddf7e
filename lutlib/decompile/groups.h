/* A band's tables as pinned groups, which keep every byte. */
#ifndef LUTLIB_DECOMPILE_GROUPS_H
#define LUTLIB_DECOMPILE_GROUPS_H

#include "lutlib/decompile/elements.h"

/* A band as it will be written. */
struct view {
    const struct band *band;
    struct table_form form;
    bool rate_per_group;
    /* Settings that need no saying are not given; FIELD_RATE is the band's rate on any chip; and
     * all-gates-on stands on the groups where it can. */
    struct lut lut;
    bool shared; /* one sequence serves all rows */
    unsigned group_counts[ROW_COUNT];
};

/* A group's counts, by index: the frames of its phases, its pairs' runs, and its own runs. */
enum {
    COUNT_OF_PAIR = GROUP_PHASES,
    COUNT_OF_GROUP = GROUP_PHASES + GROUP_PAIRS,
    COUNTS_PER_GROUP,
};

/* Which counts are written as params; NULL for a plain number. */
struct count_names {
    const char *names[ROW_COUNT][LUT_MAX_GROUPS][COUNTS_PER_GROUP];
};

void view_make(const struct controller *controller, enum kind kind, const struct band *band,
               struct view *view);
unsigned view_count(const struct view *view, enum row row, unsigned group, unsigned count);
/* Whether one text can stand for both; with `any_counts`, given params for their counts. */
bool views_agree(const struct view *a, const struct view *b, bool any_counts);
/* The rows that are written: for a shared sequence, only the one that gives its timing. */
unsigned view_rows(const struct view *view);

void emit_groups(struct xml_writer *xml, const struct controller *controller, enum kind kind,
                 const struct view *view, const struct count_names *names);

/* params.c: naming as params the lengths that a table runs, and the counts that differ between its
 * bands. */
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
