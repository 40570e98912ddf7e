#include "programmer/batch/ids/id.h"

#include <stdio.h>
#include <string.h>

#include "lutlib/base/text.h"

struct unit_id id_from_bytes(const void *bytes, size_t size)
{
    struct unit_id id = {0};
    if (size > 0 && size <= sizeof id.bytes) {
        id.size = (uint8_t)size;
        memcpy(id.bytes, bytes, size);
    }
    return id;
}

bool id_equal(const struct unit_id *a, const struct unit_id *b)
{
    return a->size == b->size && memcmp(a->bytes, b->bytes, a->size) == 0;
}

struct id_text id_hex(const struct unit_id *id)
{
    static const char digits[] = "0123456789ABCDEF";
    struct id_text hex = {0};
    for (size_t i = 0; i < id->size; i++) {
        hex.text[2 * i] = digits[id->bytes[i] >> 4];
        hex.text[2 * i + 1] = digits[id->bytes[i] & 0xF];
    }
    return hex;
}

bool id_is_text(const struct unit_id *id)
{
    for (size_t i = 0; i < id->size; i++) {
        const bool at_an_end = i == 0 || i + 1 == id->size;
        if (id->bytes[i] < ' ' || id->bytes[i] > '~' || (id->bytes[i] == ' ' && at_an_end))
            return false;
    }
    return true;
}

struct id_text id_format(const struct unit_id *id)
{
    struct id_text typed = {0};
    memcpy(typed.text, id->bytes, id->size);
    if (!id_is_text(id) || text_starts_fold(typed.text, "hex:"))
        snprintf(typed.text, sizeof typed.text, "hex:%.*s", 2 * USER_ID_MAX_BYTES, id_hex(id).text);
    return typed;
}
