/* Whether it matters which chip a set is read for. */
#ifndef LUTLIB_IMPORT_IMAGES_FIGURES_H
#define LUTLIB_IMPORT_IMAGES_FIGURES_H

#include "lutlib/import/importer.h"

/* What the two chips would show differently, such as "voltages"; else NULL. Assumed and unknown
 * figures do not count. The importer's first set stands for all of its sets. */
const char *figures_differ(const struct importer *importer, const struct write_set *first,
                           const struct controller *a, const struct controller *b);
/* How many of the set's voltages and rates have a code that the chip's datasheet lacks. */
unsigned figures_unlisted(const struct importer *importer, const struct write_set *set,
                          const struct controller *chip);

#endif
