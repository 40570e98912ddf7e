/* From the sets of writes that a format found to one waveform: which controller they are for, and
 * then its images. */
#ifndef LUTLIB_IMPORT_IMAGES_IMAGES_H
#define LUTLIB_IMPORT_IMAGES_IMAGES_H

#include "lutlib/import/importer.h"

/* The writes that are tables in the controller's family, and that this chip lacks. */
size_t count_foreign_tables(const struct controller *controller, const struct write_set *set);
/* The chips whose groups of seven bytes the tables read like; else NULL. */
const char *lookalike_by_groups(const struct write_set *set);
size_t table_bytes(const struct write_set *set);
/* The chips that the tables fit, such as "ssd1680 or ssd1681"; NULL where none does. */
const char *likely_controllers(struct arena *arena, const struct write_set *set);

/* The one chip of the family that a text names; else NULL. */
const struct controller *controller_named_in(const char *text, const struct family *family);

/* STATUS_USAGE, asking for --controller, where it stays open between chips that would read the
 * same bytes differently. */
enum status identify_controller(struct importer *importer, const struct write_set *set,
                                const struct controller **controller);

/* Says what it pads, cuts or leaves out. False, with the reason, where no image can be made. */
bool image_from_writes(struct importer *importer, const struct controller *controller,
                       const struct write_set *set, struct image *image);
/* Each set becomes a mode, or a band of the mode that its label names. */
enum status assemble_waveform(struct importer *importer);

#endif
