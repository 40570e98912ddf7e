/* OTP images and dumps, as one waveform with all its bands. */
#ifndef LUTLIB_IMPORT_BYTES_DUMP_H
#define LUTLIB_IMPORT_BYTES_DUMP_H

#include "lutlib/import/importer.h"

/* Longer than any set of tables, so that it can only be meant as a dump. */
#define DUMP_LEAST_BYTES 512

/* Sets importer->waveform. */
enum status dump_read(struct importer *importer, const uint8_t *bytes, size_t size);

#endif
