/* An image: the register bytes of one mode in one temperature band. */
#ifndef LUTLIB_CONTROLLERS_IMAGE_H
#define LUTLIB_CONTROLLERS_IMAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define REGISTER_MAX_BYTES 227 /* the longest table of any controller */
#define IMAGE_MAX_REGISTERS 20

struct reg {
    uint8_t address;
    uint8_t size;
    uint8_t data[REGISTER_MAX_BYTES];
};

/* Holds only the registers that were given. The encoder's order is: tables by address, the
 * controller's setting registers, then side registers by address. */
struct image {
    size_t count;
    struct reg registers[IMAGE_MAX_REGISTERS];
};

/* NULL where the image does not write that register. */
const struct reg *image_find(const struct image *image, uint8_t address);
/* REGISTER_MAX_BYTES of a register, with zeros for what the image does not write. */
const uint8_t *image_data(const struct image *image, uint8_t address);
/* Replaces the register, or appends it. `data` NULL gives zeros. Staying within the two maxima
 * is the caller's duty, and is asserted. */
struct reg *image_put(struct image *image, uint8_t address, const uint8_t *data, size_t size);
/* Whether the image holds this very write. */
bool image_has(const struct image *image, const struct reg *write);
/* The same registers with the same bytes, in any order. */
bool image_equal(const struct image *a, const struct image *b);

/* Whether every byte has the value. */
bool bytes_are(const uint8_t *bytes, size_t size, uint8_t value);

#endif
