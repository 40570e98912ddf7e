/* Which controller a set of writes is for: as the user says, the file says, or the bytes show. */
#ifndef LUTLIB_IMPORT_IMAGES_IDENTIFY_H
#define LUTLIB_IMPORT_IMAGES_IDENTIFY_H

#include "lutlib/import/importer.h"

/* False where the set holds no table. */
bool family_of_tables(const struct write_set *set, enum family_id *family);
size_t table_bytes(const struct write_set *set);
/* The chips that the tables fit, such as "ssd1680 or ssd1681"; NULL where none does. */
const char *likely_controllers(struct arena *arena, const struct write_set *set);

/* The one chip of the family that a text names; else NULL. */
const struct controller *controller_named_in(const char *text, enum family_id family);

/* STATUS_USAGE, asking for --controller, where it stays open between chips that would read the
 * same bytes differently. */
enum status identify_controller(struct importer *importer, const struct write_set *set,
                                const struct controller **controller);

#endif
