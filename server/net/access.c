#include "server/net/access.h"

#include "common/base/memory.h"

#include <string.h>
#include <strings.h>

/* The text after `prefix`, or NULL if it does not start with that. */
static const char *after(const char *text, const char *prefix) {
    return strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

/* Any port will do: a tunnel or a proxy on this machine has one of its own. */
static bool is_loopback(const char *host) {
    static const char *const names[] = {"127.0.0.1", "localhost", "[::1]"};
    for (size_t i = 0; i < TW_COUNT(names); i++) {
        const char *port = after(host, names[i]);
        if (port && (*port == '\0' || (*port == ':' && port[1 + strspn(port + 1, "0123456789")] == '\0')))
            return true;
    }
    return false;
}

bool tw_access_check(const char *host, const char *origin, tw_error *error) {
    if (*host && !is_loopback(host))
        return tw_error_set(error, TW_ERROR_FORBIDDEN, "the Host \"%.80s\" is refused; use 127.0.0.1 or localhost",
                            host);
    const char *origin_host = after(origin, "http://");
    if (*origin && (!*host || !origin_host || strcasecmp(origin_host, host) != 0))
        return tw_error_set(error, TW_ERROR_FORBIDDEN,
                            "the Origin \"%.80s\" is refused; only this server's own pages may use it", origin);
    return true;
}
