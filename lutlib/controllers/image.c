#include "lutlib/controllers/image.h"

#include <assert.h>
#include <string.h>

const struct reg *image_find(const struct image *image, uint8_t address)
{
    for (size_t i = 0; i < image->count; i++)
        if (image->registers[i].address == address)
            return &image->registers[i];
    return NULL;
}

const uint8_t *image_data(const struct image *image, uint8_t address)
{
    static const struct reg unwritten;
    const struct reg *reg = image_find(image, address);
    return (reg ? reg : &unwritten)->data;
}

struct reg *image_put(struct image *image, uint8_t address, const uint8_t *data, size_t size)
{
    const struct reg *found = image_find(image, address);
    const size_t index = found ? (size_t)(found - image->registers) : image->count++;
    assert(index < IMAGE_MAX_REGISTERS && size <= REGISTER_MAX_BYTES);
    struct reg fresh = {.address = address, .size = (uint8_t)size};
    if (data)
        memcpy(fresh.data, data, size); /* `data` may be the register's own */
    image->registers[index] = fresh;
    return &image->registers[index];
}

bool image_has(const struct image *image, const struct reg *write)
{
    const struct reg *own = image_find(image, write->address);
    return own && own->size == write->size && memcmp(own->data, write->data, own->size) == 0;
}

bool image_equal(const struct image *a, const struct image *b)
{
    for (size_t i = 0; i < a->count; i++)
        if (!image_has(b, &a->registers[i]))
            return false;
    return a->count == b->count;
}

bool bytes_are(const uint8_t *bytes, size_t size, uint8_t value)
{
    for (size_t i = 0; i < size; i++)
        if (bytes[i] != value)
            return false;
    return true;
}
