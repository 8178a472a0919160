#include "common/net/address.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Each of these reads its part at the start of `text`, and returns what follows or NULL. */

static const char *skip_scheme(const char *text) {
    const char *mark = strstr(text, "://");
    if (!mark)
        return text;
    return strncasecmp(text, "http://", 7) == 0 || strncasecmp(text, "ws://", 5) == 0 ? mark + 3 : NULL;
}

static const char *read_host(const char *text, char host[static TW_ADDRESS_HOST_SIZE]) {
    int end = 0;
    if (*text == '[')
        sscanf(text, "[%255[0-9a-fA-F:.]]%n", host, &end);
    else
        sscanf(text, "%255[0-9a-zA-Z._-]%n", host, &end);
    return end > 0 ? text + end : NULL;
}

static const char *read_port(const char *text, int *port) {
    *port = TW_ADDRESS_DEFAULT_PORT;
    if (*text != ':')
        return text;
    const size_t digits = strspn(++text, "0123456789");
    const long number = digits > 0 ? strtol(text, NULL, 10) : 0;
    if (number < 1 || number > 65535)
        return NULL;
    *port = (int)number;
    return text + digits;
}

bool tw_address_parse(const char *text, tw_address *address, tw_error *error) {
    *address = (tw_address){0};
    const char *rest = skip_scheme(text);
    rest = rest ? read_host(rest, address->host) : NULL;
    rest = rest ? read_port(rest, &address->port) : NULL;
    if (!rest || (*rest != '\0' && strcmp(rest, "/") != 0))
        return tw_error_set(error, TW_ERROR_INVALID,
                            "must be http://HOST:PORT, HOST:PORT or HOST, with a port from 1 to 65535, but got \"%s\"",
                            text);
    snprintf(address->authority, sizeof address->authority, strchr(address->host, ':') ? "[%s]:%d" : "%s:%d",
             address->host, address->port);
    return true;
}

bool tw_address_set_token(tw_address *address, const char *token, tw_error *error) {
    size_t size = 0;
    while (isgraph((unsigned char)token[size]))
        size++;
    if (token[size] != '\0' || size >= sizeof address->token)
        return tw_error_set(error, TW_ERROR_INVALID, "must be at most %zu ASCII characters, without spaces",
                            sizeof address->token - 1);
    memcpy(address->token, token, size + 1);
    return true;
}
