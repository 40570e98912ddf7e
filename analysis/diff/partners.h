/* Finding a waveform's partner among those of a driver. */
#ifndef ANALYSIS_DIFF_PARTNERS_H
#define ANALYSIS_DIFF_PARTNERS_H

#include "analysis/explain/pairing.h"
#include "lutlib/import/import.h"

struct partners {
    struct import_entry *entries[SIDE_COUNT]; /* one is NULL where it was added or removed */
    bool is_renamed;
};

/* Of two drivers: by name, then by equal bytes, then where just one of a kind is left on each side.
 * Gives the count. */
size_t partners_by_name(struct arena *arena, const struct import_file *before,
                        const struct import_file *after, struct partners **list);

/* The waveform of the driver that has the source's name, all its modes included; else NULL. */
const struct import_entry *partner_of_waveform(const struct import_file *driver,
                                               const struct waveform *waveform);
/* The only one with the mode's name, or else its tables, or else its kind; else NULL. */
const struct import_entry *partner_of_mode(const struct import_file *driver,
                                           const struct waveform *waveform,
                                           const struct mode *mode);

#endif
