/* JSON-RPC over the WebSocket, for a command that runs from top to bottom. The socket has a thread of its own, so the
 * connection stays alive while the command is blocked on something else. */
#pragma once

#include "common/net/address.h"

#include <cjson/cJSON.h>

/* The functions are optional, and are called on the socket's thread. */
typedef struct tw_channel_handler {
    void *user;
    /* Returning false ends the channel, without a fault. */
    bool (*notified)(void *user, const char *method, const cJSON *params);
    /* One of `result` and `refusal` is NULL. */
    void (*answered)(void *user, double id, const cJSON *result, const char *refusal);
    bool reconnects; /* Once it has been connected, losing the server does not end it. */
} tw_channel_handler;

typedef struct tw_channel tw_channel;

/* `server` must outlive it. */
tw_channel *tw_channel_create(const tw_address *server, tw_channel_handler handler, tw_error *error);
void tw_channel_destroy(tw_channel *channel);

/* Each of these returns false once the connection has failed. */

/* Sends a request with an `id` above 0, and takes over `params`. It blocks while many are unanswered. */
bool tw_channel_call(tw_channel *channel, double id, const char *method, cJSON *params, tw_error *error);

/* Blocks until it is connected and every request has been answered. */
bool tw_channel_drain(tw_channel *channel, tw_error *error);

/* Blocks until the channel ends, or `descriptor` has one of poll's `events`, an error or a hang-up. -1 is none. */
bool tw_channel_wait(tw_channel *channel, int descriptor, short events, tw_error *error);
