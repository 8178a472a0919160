/* The form of an access token. */
#pragma once

#include "common/base/error.h"

enum { TW_TOKEN_SIZE = 257 }; /* Bytes that hold any. */

/* Takes a token that a header can carry: ASCII without spaces. The error does not repeat it. */
bool tw_token_copy(const char *text, char token[static TW_TOKEN_SIZE], tw_error *error);
