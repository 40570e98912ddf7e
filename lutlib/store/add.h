/* Adding a revision. */
#ifndef LUTLIB_STORE_ADD_H
#define LUTLIB_STORE_ADD_H

#include "lutlib/store/revision.h"

struct new_revision {
    const struct waveform *waveform; /* checked, and without errors */
    const struct diags *findings;
    const char *author;
    const char *message;
    /* Appends what changed, in a line, once it is settled which revision comes before. The rules
     * have not been run on that one. */
    void (*describe)(struct waveform *before, const struct waveform *after, struct buffer *line);
};

/* Call it inside a transaction that writes. A waveform without a source gets a decompiled one.
 * Gives false where nothing was added: then `revision` is the newest, which has the same source,
 * profile and images, or else the database has failed. */
bool revision_add(struct database *database, struct arena *arena,
                  const struct new_revision *addition, struct revision *revision);

#endif
