/* From the sets of writes that a format found to one waveform: which controller they are for, and
 * then its images. */
#ifndef LUTLIB_IMPORT_IMAGES_IMAGES_H
#define LUTLIB_IMPORT_IMAGES_IMAGES_H

#include "lutlib/import/importer.h"

size_t table_bytes(const struct write_set *set);
/* The chips that the tables alone point to, such as "ssd1680 or ssd1681"; NULL where none does. */
const char *likely_controllers(struct arena *arena, const struct write_set *set);
/* Likewise from all evidence: the chip that the set would be read for, or those to choose from. */
const char *controller_verdict(struct importer *importer, const struct write_set *set);
/* The one chip of the family that a text names; else NULL. */
const struct controller *controller_named_in(const char *text, const struct family *family);

/* STATUS_USAGE, asking for --controller, where it stays open between chips that would show other
 * figures for these bytes. */
enum status identify_controller(struct importer *importer, const struct write_set *set,
                                const struct controller **controller);
/* Reports that the set's bytes are those of a lookalike, and gives STATUS_NO. */
enum status refuse_lookalike(struct importer *importer, const struct write_set *set,
                             const struct lookalike *lookalike);
/* Likewise, that the bytes of a write that is needed are not certain. */
enum status refuse_doubt(struct importer *importer, const struct reg_write *write);

/* The kind that is given, or else guessed with a reason. KIND_COUNT where the chip's table has two
 * forms, and nothing says which is meant. */
struct kind_guess kind_of_set(const struct importer *importer, const struct controller *controller,
                              const struct write_set *set);
/* The writes that the chip has registers for, as they are: enough to guess from. */
void image_draft(const struct controller *controller, const struct write_set *set,
                 struct image *image);
/* Says what it pads, cuts or leaves out. False, with the reason, where no image can be made. */
bool image_from_writes(struct importer *importer, const struct controller *controller,
                       enum kind kind, const struct write_set *set, struct image *image);
/* Each set becomes a mode, or a band of the mode that its label names. */
enum status assemble_waveform(struct importer *importer);

#endif
