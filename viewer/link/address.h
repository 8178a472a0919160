/* Where the server is. */
#pragma once

#include "common/base/error.h"

enum { TW_ADDRESS_DEFAULT_PORT = 7420, TW_ADDRESS_HOST_SIZE = 256 };

typedef struct tw_address {
    char host[TW_ADDRESS_HOST_SIZE];
    int port;
    char authority[TW_ADDRESS_HOST_SIZE + sizeof "[]:65535"]; /* HOST:PORT, for people and the Host header. */
} tw_address;

/* Reads HOST or HOST:PORT, perhaps after http:// or ws:// and before a slash. An IPv6 address goes in brackets. */
bool tw_address_parse(const char *text, tw_address *address, tw_error *error);
