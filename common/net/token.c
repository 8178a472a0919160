#include "common/net/token.h"

#include <ctype.h>
#include <string.h>

bool tw_token_copy(const char *text, char token[static TW_TOKEN_SIZE], tw_error *error) {
    size_t size = 0;
    while (isgraph((unsigned char)text[size]))
        size++;
    if (text[size] != '\0' || size >= TW_TOKEN_SIZE)
        return tw_error_set(error, TW_ERROR_INVALID, "must be at most %d ASCII characters, without spaces",
                            TW_TOKEN_SIZE - 1);
    memcpy(token, text, size + 1);
    return true;
}
