/* Which of a driver's arrays, alone or together, may be waveforms. */
#ifndef LUTLIB_IMPORT_DRIVER_TABLES_CANDIDATES_H
#define LUTLIB_IMPORT_DRIVER_TABLES_CANDIDATES_H

#include "lutlib/import/driver/tables/compose.h"

struct candidate {
    struct pick pick;
    const struct array *group;     /* the struct or node that holds all its parts; or NULL */
    const struct hearing *hearing; /* where the code sends it; else NULL */
    const struct function *sender; /* which names it, where its tables have no names; or NULL */
    const char *shape;
    const char *symbol; /* what --symbol takes to pick it */
    int line;
    size_t order; /* in which it was found */
    struct write_set set;
    const char *problem;               /* or NULL */
    const struct candidate *double_of; /* one that holds the same tables, and stands for it */
};

struct candidates {
    struct candidate *items; /* in the order of the file */
    size_t count;
};

/* False, with the reason, where there are too many or a lutc-image comment is bad. */
bool find_candidates(struct reading *reading, struct candidates *candidates);

/* For the finders: claims the arrays. */
void candidate_add(struct reading *reading, struct candidates *candidates, struct pick pick,
                   const char *shape);
/* The waveforms that the code sends. This finder goes first, and the others take what is left. */
void find_heard(struct reading *reading, struct candidates *candidates);
/* Whether the caller of a function might pass it as a whole table. */
bool may_be_given_as_table(struct reading *reading, const struct array *array);
/* The images that lutc exported into the file. */
bool find_marked(struct reading *reading, struct candidates *candidates);
/* Rows' tables that belong together. */
void find_sets(struct reading *reading, struct candidates *candidates);
/* The children of a struct or node that name their registers. */
struct pick pick_of_group(struct reading *reading, const struct array *group);

/* The words of --symbol: NAME, Class::NAME, STRUCT.FIELD, NAME[2], node/property, NAME@LINE. */
/* Gives a candidate or else, with `*chosen` NULL, arrays to compose. STATUS_USAGE, with what there
 * is to choose from, where a name is unknown or ambiguous. */
enum status pick_symbols(struct reading *reading, const struct candidates *candidates,
                         const char *symbols, const struct candidate **chosen, struct pick *pick);
void name_candidates(struct reading *reading, struct candidates *candidates);
/* The first few candidates' symbols, for a message. */
const char *candidates_text(struct reading *reading, const struct candidates *candidates);

#endif
