/* From the sets of writes that a format found to one waveform. */
#ifndef LUTLIB_IMPORT_IMAGES_ASSEMBLE_H
#define LUTLIB_IMPORT_IMAGES_ASSEMBLE_H

#include "lutlib/import/importer.h"

/* Each set becomes a mode, or a band of the mode that its label names. */
enum status assemble_waveform(struct importer *importer);

#endif
