/* The chips and panels that a file names: in its text, and in its own name and its folder's. */
#ifndef LUTLIB_IMPORT_IMAGES_MENTIONS_H
#define LUTLIB_IMPORT_IMAGES_MENTIONS_H

#include "lutlib/controllers/signs.h"
#include "lutlib/import/importer.h"

/* Where a name stands, seen from a table. The strongest is first. */
enum reach {
    REACH_BESIDE, /* in the table's name, or in the few lines above it */
    REACH_STATED, /* after a word such as "Controller:", the nearest above the table */
    REACH_HEAD,   /* a chip, in the first lines of the file */
    REACH_FILE,
    REACH_HEAD_PANEL,
    REACH_HEADER, /* in driver.h, for driver.c, where all names agree, or else all panels */
    REACH_FOLDER,
    REACH_ANYWHERE, /* far remarks and the prefixes of constants, where they all agree */
    REACH_COUNT,
};

/* What the names at one reach say together. */
struct naming {
    const char *word;  /* the first of them, as it is written; NULL where there is none */
    int line;          /* 0 in a path */
    chip_set chips;    /* none where it names a chip that lutc does not support */
    const char *other; /* that chip, such as "the UC8279" */
    const struct lookalike *lookalike; /* NULL where lutc does not know it at all */
    bool is_panel;
    bool is_stated;
};

/* Only names of the family count, and a lookalike only where its table could be this one. */
void namings_find(struct importer *importer, const struct write_set *set,
                  const struct family *family, struct naming namings[REACH_COUNT]);

#endif
