#include "lutlib/store/contents.h"

#include <inttypes.h>

#include "lutlib/base/text.h"
#include "lutlib/store/sql.h"

int64_t contents_put(struct database *database, const void *bytes, size_t size)
{
    const struct sha256 hash = sha256_of(bytes, size);
    const int64_t id =
        SQL_INTEGER(database, "SELECT id FROM contents WHERE sha256 = ?", sql_text(hash.text));
    if (!id)
        return SQL_INSERT(database, "INSERT INTO contents (sha256, bytes) VALUES (?, ?)",
                          sql_text(hash.text), sql_blob(bytes, size));
    /* Nothing new may rest on a damaged copy. */
    struct buffer kept = {0};
    contents_get(database, id, &kept);
    buffer_free(&kept);
    return id;
}

void contents_get(struct database *database, int64_t id, struct buffer *out)
{
    sqlite3_stmt *row =
        SQL_QUERY(database, "SELECT bytes, sha256 FROM contents WHERE id = ?", sql_integer(id));
    if (!sql_next(database, row)) {
        database_damaged(database, "stored file %" PRId64 " is missing", id);
        return;
    }
    const void *bytes = sqlite3_column_blob(row, 0);
    const size_t size = (size_t)sqlite3_column_bytes(row, 0);
    if (size > 0 && text_equal(sha256_of(bytes, size).text, sql_column_text(row, 1)))
        buffer_append(out, bytes, size);
    else
        database_damaged(database, "stored file %" PRId64 " does not match its SHA-256", id);
    sqlite3_reset(row);
}

int64_t contents_put_image(struct database *database, const struct image *image)
{
    struct buffer bytes = {0};
    for (size_t i = 0; i < image->count; i++) {
        const struct reg *reg = &image->registers[i];
        buffer_append(&bytes, (const uint8_t[]){reg->address, reg->size}, 2);
        buffer_append(&bytes, reg->data, reg->size);
    }
    const int64_t id = contents_put(database, bytes.data, bytes.size);
    buffer_free(&bytes);
    return id;
}

void contents_get_image(struct database *database, int64_t id, struct image *image)
{
    struct buffer stored = {0};
    contents_get(database, id, &stored);
    const uint8_t *at = (const uint8_t *)buffer_text(&stored);
    size_t left = stored.size;
    image->count = 0;
    while (left >= 2 && at[1] <= left - 2 && at[1] <= REGISTER_MAX_BYTES &&
           image->count < IMAGE_MAX_REGISTERS) {
        image_put(image, at[0], at + 2, at[1]);
        left -= 2U + at[1];
        at += 2U + at[1];
    }
    if (left > 0)
        database_damaged(database, "stored file %" PRId64 " is not an image", id);
    buffer_free(&stored);
}

struct sha256 image_table_sha256(const struct controller *controller, const struct image *image)
{
    struct buffer bytes = {0};
    for (const struct register_spec *table = controller->tables; table->size; table++) {
        const struct reg *reg = image_find(image, table->address);
        if (reg)
            buffer_append(&bytes, reg->data, reg->size);
    }
    const struct sha256 hash = sha256_of(bytes.data, bytes.size);
    buffer_free(&bytes);
    return hash;
}
