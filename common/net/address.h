/* Where the server is, what lets us in, and how we know it. */
#pragma once

#include "common/net/token.h"

enum { TW_ADDRESS_DEFAULT_PORT = 7420, TW_ADDRESS_HOST_SIZE = 256 };

typedef struct tw_address {
    char host[TW_ADDRESS_HOST_SIZE];
    int port;
    char authority[TW_ADDRESS_HOST_SIZE + sizeof "[]:65535"]; /* HOST:PORT, for people and the Host header. */
    char token[TW_TOKEN_SIZE];                                /* Empty for none. */
    bool tls;
    const char *ca_file; /* NULL to trust the system's authorities. */
} tw_address;

/* Reads HOST or HOST:PORT, perhaps after http://, https://, ws:// or wss:// and before a slash, or a whole link that
 * ends in /#token=T. An IPv6 address goes in brackets. The error repeats no token. */
bool tw_address_parse(const char *text, tw_address *address, tw_error *error);

/* The values of --server, --token and --ca-file, each NULL if it was not given. */
typedef struct tw_address_flags {
    const char *server, *token, *ca_file;
} tw_address_flags;

/* What the flags say, or else $TIDEWIRE_SERVER, $TIDEWIRE_TOKEN and $TIDEWIRE_CA_FILE, or else this machine. */
bool tw_address_choose(tw_address_flags flags, tw_address *address, tw_error *error);
