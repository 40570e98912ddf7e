/* OTP images and dumps, as one waveform with all its bands. */
#ifndef LUTLIB_IMPORT_BYTES_DUMP_H
#define LUTLIB_IMPORT_BYTES_DUMP_H

#include "lutlib/import/importer.h"

/* Whether some controller's dump has this length. */
bool dump_has_size(size_t size);
/* Sets importer->waveform. */
enum status dump_read(struct importer *importer, const uint8_t *bytes, size_t size);

#endif
