/* Bytes without register addresses: what their length and first byte show them to be. */
#ifndef LUTLIB_IMPORT_BYTES_BLOB_H
#define LUTLIB_IMPORT_BYTES_BLOB_H

#include "lutlib/import/importer.h"

/* Adds a joined table, without any command byte before it, and any settings that follow it as they
 * do in an OTP slot. */
void blob_add_joined(struct arena *arena, struct write_set *set, struct reg_write blob);
/* Adds records, each an opcode and a whole table. False where the bytes are not that. */
bool blob_add_records(struct arena *arena, struct write_set *set, struct reg_write blob);

/* Reads all that a file holds as one table, as records or as an OTP image. */
enum status blob_read(struct importer *importer, const uint8_t *bytes, size_t size, int line);

/* Longer than any set of tables, so that it can only be meant as a dump. */
#define DUMP_LEAST_BYTES 512

/* Sets importer->waveform. */
enum status dump_read(struct importer *importer, const uint8_t *bytes, size_t size);

#endif
