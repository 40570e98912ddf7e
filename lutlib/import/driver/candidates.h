/* Which of a driver's arrays, alone or together, may be waveforms. */
#ifndef LUTLIB_IMPORT_DRIVER_CANDIDATES_H
#define LUTLIB_IMPORT_DRIVER_CANDIDATES_H

#include "lutlib/import/driver/compose.h"

struct candidate {
    struct pick pick;
    const struct array *group; /* the struct or node that holds all its parts; or NULL */
    const char *shape;
    int line;
    struct write_set set;
    const char *problem;               /* or NULL */
    const struct candidate *double_of; /* one that holds the same tables, and stands for it */
};

struct candidates {
    struct candidate *items; /* in the order of the file */
    size_t count;
};

/* False, with the reason, where there are too many or a lutc-image comment is bad. */
bool find_candidates(struct driver *driver, struct candidates *candidates);

/* For the finders: claims the arrays. */
void candidate_add(struct driver *driver, struct candidates *candidates, struct pick pick,
                   const char *shape);
/* The images that lutc exported into the file. */
bool find_marked(struct driver *driver, struct candidates *candidates);
/* Rows' tables that belong together. */
void find_sets(struct driver *driver, struct candidates *candidates);
/* The children of a struct or node that name their registers. */
struct pick pick_of_group(struct driver *driver, const struct array *group);

/* The words of --symbol: NAME, Class::NAME, STRUCT.FIELD, NAME[2], node/property, NAME@LINE. */
/* STATUS_USAGE, with what there is to choose from, where a name is unknown or ambiguous. */
enum status pick_symbols(struct driver *driver, const struct candidates *candidates,
                         const char *symbols, struct pick *pick);
/* What --symbol takes to pick the candidate. */
const char *candidate_symbol(struct driver *driver, const struct candidate *candidate);
/* The first few candidates' symbols, for a message. */
const char *candidates_text(struct driver *driver, const struct candidates *candidates);

#endif
