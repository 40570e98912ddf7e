/* From the sets that a format read to the waveforms of a file. */
#ifndef LUTLIB_IMPORT_ENTRIES_H
#define LUTLIB_IMPORT_ENTRIES_H

#include "lutlib/import/importer.h"

/* One waveform of all the sets, unless the format has made it. Marks what they leave assumed. */
enum status make_waveform(struct importer *importer);
/* Whether no two sets differ in what they write. */
bool sets_are_alike(const struct importer *importer);
/* An entry for each set, or for all the sets of a waveform that lutc exported. */
void make_entries(struct importer *importer, struct import_file *file);
/* Sets `doubted_code`, if the reader warned of the entry, or found no table in a driver. */
void note_doubted_code(const struct importer *importer, struct arena *arena,
                       struct import_entry *entry);

/* settings.c: a waveform that lacks_tables, from the only set. */
enum status make_settings(struct importer *importer);

#endif
