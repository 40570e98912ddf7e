/* SHA-256, spelt as sha256sum prints it. */
#ifndef LUTLIB_BASE_SHA256_H
#define LUTLIB_BASE_SHA256_H

#include <stddef.h>

#define SHA256_DIGITS 64

struct sha256 {
    char text[SHA256_DIGITS + 1];
};

struct sha256 sha256_of(const void *data, size_t size);

#endif
