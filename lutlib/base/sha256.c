#include "lutlib/base/sha256.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>

struct sha256 sha256_of(const void *data, size_t size)
{
    struct sha256_ctx context;
    uint8_t digest[SHA256_DIGEST_SIZE];
    struct sha256 hash = {0};
    sha256_init(&context);
    if (size > 0)
        sha256_update(&context, size, data);
    sha256_digest(&context, sizeof digest, digest);
    base16_encode_update(hash.text, sizeof digest, digest);
    return hash;
}
