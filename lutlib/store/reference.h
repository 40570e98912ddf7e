/* `store:NAME@REV` as a waveform. */
#ifndef LUTLIB_STORE_REFERENCE_H
#define LUTLIB_STORE_REFERENCE_H

#include "lutlib/waveform/waveform.h"

#define STORE_PREFIX "store:"

struct database;
struct revision;

/* The revision's own images and profile, whatever today's compiler would make of its source.
 * `reference` includes the prefix; `db` NULL is the default store. Does not run the rules.
 * The waveform's `file` is store:NAME@REV, by number. */
enum status store_load_waveform(const char *db, const char *reference, struct waveform **waveform,
                                struct diags *diags);
/* Which revision that is. */
enum status store_resolve(const char *db, struct arena *arena, const char *reference,
                          struct revision *revision, struct diags *diags);
/* As store_load_waveform(), inside a transaction. NULL after a failure of the database. */
struct waveform *revision_waveform(struct database *database, const struct revision *revision);

#endif
