#include "common/net/client.h"

#include <stdio.h>
#include <string.h>

enum { NEVER_S = 24 * 3600 };

struct lws_context *tw_client_create_loop(const struct lws_protocols *protocols, void *user, tw_error *error) {
    const struct lws_context_creation_info info = {
        .port = CONTEXT_PORT_NO_LISTEN,
        .protocols = protocols,
        .user = user,
        .fd_limit_per_thread = 8, /* Its tables would otherwise have room for every descriptor allowed. */
        .http_proxy_address = "", /* It would otherwise send even loopback through $http_proxy. */
        .timeout_secs = NEVER_S,  /* Each user of a loop keeps deadlines of its own. */
        .gid = -1,
        .uid = -1,
    };
    lws_set_log_level(0, NULL);
    struct lws_context *loop = lws_create_context(&info);
    if (!loop)
        tw_error_set(error, TW_ERROR_SYSTEM, "cannot start libwebsockets");
    return loop;
}

bool tw_client_start_thread(pthread_t *thread, void *(*run)(void *), void *argument, tw_error *error) {
    const int cause = pthread_create(thread, NULL, run, argument);
    return cause == 0 || tw_error_set(error, TW_ERROR_SYSTEM, "cannot start a thread: %s", strerror(cause));
}

void *tw_client_user(const struct lws *wsi) {
    return lws_context_user(lws_get_context(wsi));
}

void tw_client_connect(struct lws_context *loop, const tw_address *server, const char *method, const char *path,
                       struct lws **wsi) {
    const struct lws_client_connect_info info = {
        .context = loop,
        .address = server->host,
        .port = server->port,
        .host = server->authority,
        .method = method,
        .path = path,
        .local_protocol_name = TW_CLIENT_PROTOCOL, /* Without it, libwebsockets drops the body of a reply. */
        .ssl_connection = LCCSCF_HTTP_NO_FOLLOW_REDIRECT,
        .pwsi = wsi,
    };
    if (!lws_client_connect_via_info(&info))
        *wsi = NULL;
}

bool tw_client_add_token(struct lws *wsi, const tw_address *server, unsigned char **headers, unsigned char *end) {
    char value[sizeof "Bearer " + sizeof server->token];
    const int size = snprintf(value, sizeof value, "Bearer %s", server->token);
    return server->token[0] == '\0' || lws_add_http_header_by_token(wsi, WSI_TOKEN_HTTP_AUTHORIZATION,
                                                                    (unsigned char *)value, size, headers, end) == 0;
}

const char *tw_client_failure(const char *detail) {
    return detail && strstr(detail, "getaddrinfo") ? "no host has that name" : "nothing answers there";
}
