/* The HTTP transport: reads a request, hands it to its route or finds the panel's file, and replies.
 *
 * A connection serves one request and is closed. libwebsockets 4.1 cannot find the end of a request that is chunked or
 * has no length, and it takes the head of a pipelined request for its body and then loops for ever. */
#pragma once

#include "common/base/error.h"

#include <libwebsockets.h>

/* Sees every connection until it becomes a WebSocket, and decides whether it may. Returns false to close it. */
bool tw_http_handle(struct lws *wsi, enum lws_callback_reasons reason, void *in, size_t size);

/* Checks the limit on connections and a request's Host and Origin. */
bool tw_http_admit(struct lws *wsi, tw_error *error);

/* For LWS_CALLBACK_HTTP_CONFIRM_UPGRADE, the last callback in which a refusal can still have a status. It admits a
 * WebSocket at `path` alone. */
bool tw_http_confirm_upgrade(struct lws *wsi, char *protocol, const char *path);
