#include "lutlib/base/sha256.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <nettle/version.h>

#include "lutlib/base/on_demand.h"

#define nettle_base16_encode_update ON_DEMAND(LIBRARY_NETTLE, nettle_base16_encode_update)
#define nettle_sha256_digest ON_DEMAND(LIBRARY_NETTLE, nettle_sha256_digest)
#define nettle_sha256_init ON_DEMAND(LIBRARY_NETTLE, nettle_sha256_init)
#define nettle_sha256_update ON_DEMAND(LIBRARY_NETTLE, nettle_sha256_update)

struct sha256 sha256_of(const void *data, size_t size)
{
    struct sha256_ctx context;
    uint8_t digest[SHA256_DIGEST_SIZE];
    struct sha256 hash = {0};
    sha256_init(&context);
    if (size > 0)
        sha256_update(&context, size, data);
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(&context, digest);
#else
    sha256_digest(&context, sizeof digest, digest);
#endif
    base16_encode_update(hash.text, sizeof digest, digest);
    return hash;
}
