/* Revisions and their tags. Call these inside a transaction, whose end reports any failure. */
#ifndef LUTLIB_STORE_REVISION_H
#define LUTLIB_STORE_REVISION_H

#include "lutlib/base/sha256.h"
#include "lutlib/store/database.h"
#include "lutlib/waveform/waveform.h"

struct revision {
    int64_t id;
    const char *name;
    int64_t number;
    const char *label; /* NAME@REV */
    const char *controller;
    /* For contents_get(); the profile is 0 where there is none. */
    int64_t source;
    int64_t profile;
    int64_t findings;
    struct otp_options otp;
    const char *author;
    int64_t time_ms;
    const char *message;
    const char *change;
    const char *sha256;
    const char *source_sha256;
    const char *tags; /* separated by spaces; "" for none */
};

struct revision_image {
    const char *mode;
    enum kind kind;
    struct range range;
    struct image image;
    const char *table_sha256;
};

/* Takes NAME@REV, NAME@TAG, or NAME for the newest, each with or without "store:". The revision
 * is checked against its hash. */
enum status revision_resolve(struct database *database, struct arena *arena, const char *reference,
                             struct revision *revision, struct diags *diags);
/* Without that check. False where there is no such row. */
bool revision_read(struct database *database, struct arena *arena, int64_t id,
                   struct revision *revision);
/* Newest first; `name` NULL for all. What the visitor gets lasts until it returns. */
void revision_list(struct database *database, const char *name,
                   void (*visit)(void *context, const struct revision *), void *context);
/* In the order of the source. Gives their count. */
size_t revision_images(struct database *database, struct arena *arena, int64_t id,
                       struct revision_image **images);

/* What the hash of a stored revision should be. */
struct sha256 revision_sha256(struct database *database, int64_t id);

/* A tag is a name for a revision, such as `released`. */
struct tagging {
    const char *tag;
    const char *author;
    bool may_move;
};

/* Call it inside a transaction that writes. `*before` is the number that the tag had, or 0. */
enum status tag_set(struct database *database, const struct revision *revision,
                    const struct tagging *tagging, int64_t *before, struct diags *diags);
/* Reports each tag that is not as it was written. */
void tags_verify(struct database *database, struct diags *diags);

struct new_revision {
    const struct waveform *waveform; /* checked, and without errors */
    const struct diags *findings;
    const char *author;
    const char *message;
    /* Appends what changed, in a line, once it is settled which revision comes before. The rules
     * have not been run on that one. */
    void (*describe)(struct waveform *before, const struct waveform *after, struct buffer *line);
    const char *panel; /* as the user gave it, for a decompiled source; or NULL */
};

/* Call it inside a transaction that writes. A waveform without a source gets a decompiled one.
 * Gives false where nothing was added: then `revision` is the newest, which has the same source,
 * profile and images, or else the database has failed. */
bool revision_add(struct database *database, struct arena *arena,
                  const struct new_revision *addition, struct revision *revision);

#endif
