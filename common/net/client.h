/* What the WebSocket and HTTP requests share of libwebsockets: an event loop that makes connections to the server. */
#pragma once

#include "common/net/address.h"

#include <libwebsockets.h>
#include <pthread.h>

#define TW_CLIENT_PROTOCOL "tidewire"

/* An event loop for one thread, or NULL. `protocols` is one protocol, named as above, and a terminator. It must outlive
 * the loop. */
struct lws_context *tw_client_create_loop(const struct lws_protocols *protocols, void *user, tw_error *error);

/* `pthread_create`, for the thread that will run a loop. */
bool tw_client_start_thread(pthread_t *thread, void *(*run)(void *), void *argument, tw_error *error);

/* The `user` of the loop that `wsi` belongs to. */
void *tw_client_user(const struct lws *wsi);

/* Starts an HTTP request, or a WebSocket if `method` is NULL. It sets `*wsi` before the first callback, and to NULL if
 * it fails at once. Looking up a host's name blocks. */
void tw_client_connect(struct lws_context *loop, const tw_address *server, const char *method, const char *path,
                       struct lws **wsi);

/* For LWS_CALLBACK_CLIENT_APPEND_HANDSHAKE_HEADER: adds the server's token, if it has one, and moves `*headers` on. */
bool tw_client_add_token(struct lws *wsi, const tw_address *server, unsigned char **headers, unsigned char *end);

/* Why a connection was not made, from the `detail` of LWS_CALLBACK_CLIENT_CONNECTION_ERROR, which may be NULL. */
const char *tw_client_failure(const char *detail);
