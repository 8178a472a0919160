/* What the WebSocket and the uploads share of libwebsockets: an event loop that makes connections to the server. */
#pragma once

#include "viewer/link/address.h"

#include <libwebsockets.h>
#include <pthread.h>

/* An event loop for one thread, or NULL. `protocols` is one protocol and a terminator, and must outlive it. */
struct lws_context *tw_client_create_loop(const struct lws_protocols *protocols, void *user, tw_error *error);

/* `pthread_create`, for the thread that will run a loop. */
bool tw_client_start_thread(pthread_t *thread, void *(*run)(void *), void *argument, tw_error *error);

/* The `user` of the loop that `wsi` belongs to. */
void *tw_client_user(const struct lws *wsi);

/* Starts an HTTP request, or a WebSocket if `method` is NULL. It sets `*wsi` before the first callback, and to NULL if
 * it fails at once. Looking up a host's name blocks. */
void tw_client_connect(struct lws_context *loop, const tw_address *server, const char *method, const char *path,
                       struct lws **wsi);
