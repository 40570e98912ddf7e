/* Files and images in the store: kept once each, and checked by their hash whenever read. */
#ifndef LUTLIB_STORE_CONTENTS_H
#define LUTLIB_STORE_CONTENTS_H

#include "lutlib/base/sha256.h"
#include "lutlib/controllers/controller.h"
#include "lutlib/store/database.h"

/* Gives the row's id. */
int64_t contents_put(struct database *database, const void *bytes, size_t size);
/* Appends the bytes. A missing or changed row is a failure of the database. */
void contents_get(struct database *database, int64_t id, struct buffer *out);

int64_t contents_put_image(struct database *database, const struct image *image);
void contents_get_image(struct database *database, int64_t id, struct image *image);
/* The hash of the tables alone, as the `bin` format joins them. */
struct sha256 image_table_sha256(const struct controller *controller, const struct image *image);

#endif
