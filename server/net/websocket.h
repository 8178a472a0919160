/* The WebSocket transport: a session for each client, which gets answers to its requests and is kept up to date.
 *
 * Changes are never queued. A session knows the revision that it last sent, and whenever its socket can take more it
 * sends all that is newer as one message. */
#pragma once

#include <libwebsockets.h>

typedef struct tw_sessions tw_sessions;

tw_sessions *tw_sessions_create(void);

/* Only after the context has been destroyed. */
void tw_sessions_destroy(tw_sessions *sessions);

/* Wakes every session if the show or the list of viewers has changed since the last call. */
void tw_sessions_announce(tw_sessions *sessions);

lws_callback_function tw_websocket_callback;
