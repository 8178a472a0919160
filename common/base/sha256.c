#include "common/base/sha256.h"

#include <nettle/base16.h>
#include <nettle/sha2.h>

void tw_sha256_text(const void *bytes, size_t size, char text[static TW_SHA256_TEXT_SIZE]) {
    struct sha256_ctx context;
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_init(&context);
    if (size > 0)
        sha256_update(&context, size, bytes);
    sha256_digest(&context, sizeof digest, digest);
    base16_encode_update(text, sizeof digest, digest);
    text[TW_SHA256_TEXT_SIZE - 1] = '\0';
}
