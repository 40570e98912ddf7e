/* Reading revisions. Call these inside a transaction, whose end reports any failure. */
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

#endif
