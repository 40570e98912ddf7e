/* What the bytes of a set's tables say about their chip. */
#ifndef LUTLIB_IMPORT_IMAGES_TABLES_H
#define LUTLIB_IMPORT_IMAGES_TABLES_H

#include "lutlib/controllers/signs.h"
#include "lutlib/import/importer.h"

/* A fact, and the chips that agree with it. */
struct clue {
    chip_set chips;
    const char *fact; /* completes "since ..."; NULL where there is no clue */
    int line;
    bool is_inferred; /* from what the bytes would mean, and not from their number */
};

struct table_clues {
    const struct family *family;       /* NULL where the set has no table */
    const struct lookalike *lookalike; /* that the bytes prove; or NULL */
    struct clue proofs[4];             /* which rule the other chips out */
    size_t proof_count;
    struct clue hints[3]; /* which only suggest, the strongest first */
    size_t hint_count;
    const struct reg_write *doubted; /* a table whose bytes are not certain; or NULL */
    bool is_shapeless;               /* no table is made of whole groups */
};

struct table_clues table_clues(struct arena *arena, const struct write_set *set);
/* Those that no proof rules out. */
chip_set table_clues_allow(const struct table_clues *clues);
/* The first proof that rules the chip out; else NULL. */
const struct clue *table_clues_against(const struct table_clues *clues,
                                       const struct controller *controller);
/* The chips that the bytes alone point to. */
chip_set table_clues_suggest(const struct table_clues *clues);
/* Says why the chip is ruled out, and what the tables fit: "table 32 has ..., which fits ...". */
const char *clue_objection(struct arena *arena, const struct clue *clue,
                           const struct controller *controller, const struct table_clues *clues);

#endif
