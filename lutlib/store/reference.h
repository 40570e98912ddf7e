/* `store:NAME@REV` as a waveform. */
#ifndef LUTLIB_STORE_REFERENCE_H
#define LUTLIB_STORE_REFERENCE_H

#include "lutlib/waveform/waveform.h"

#define STORE_PREFIX "store:"

/* The revision's own images and profile, whatever today's compiler would make of its source.
 * `reference` includes the prefix; `db` NULL is the default store. Does not run the rules. */
enum status store_load_waveform(const char *db, const char *reference, struct waveform **waveform,
                                struct diags *diags);

#endif
