/* From register writes to the image of one controller. */
#ifndef LUTLIB_IMPORT_IMAGES_REGISTERS_H
#define LUTLIB_IMPORT_IMAGES_REGISTERS_H

#include "lutlib/import/importer.h"

/* Whether the controller's images may hold the register. */
bool register_is_carried(const struct controller *controller, uint8_t address);
/* Says what it pads, cuts or leaves out. False, with the reason, where no image can be made. */
bool image_from_writes(struct importer *importer, const struct controller *controller,
                       const struct write_set *set, struct image *image);

#endif
