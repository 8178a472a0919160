/* Where the server is, and what lets us in. */
#pragma once

#include "common/base/error.h"

enum { TW_ADDRESS_DEFAULT_PORT = 7420, TW_ADDRESS_HOST_SIZE = 256, TW_ADDRESS_TOKEN_SIZE = 257 };

typedef struct tw_address {
    char host[TW_ADDRESS_HOST_SIZE];
    int port;
    char authority[TW_ADDRESS_HOST_SIZE + sizeof "[]:65535"]; /* HOST:PORT, for people and the Host header. */
    char token[TW_ADDRESS_TOKEN_SIZE];                        /* Empty for none. */
} tw_address;

/* Reads HOST or HOST:PORT, perhaps after http:// or ws:// and before a slash. An IPv6 address goes in brackets.
 * The address then has no token. */
bool tw_address_parse(const char *text, tw_address *address, tw_error *error);

/* Takes a token that a header can carry: ASCII without spaces. The error does not repeat it. */
bool tw_address_set_token(tw_address *address, const char *token, tw_error *error);
