/* Makes HTTP requests of the server, one at a time. */
#pragma once

#include "common/base/buffer.h"
#include "common/net/address.h"

enum { TW_REQUEST_PATIENCE_S = 8, TW_REQUEST_MAX_REPLY_SIZE = 256 << 20 };

typedef struct tw_request {
    const char *verb;
    const char *path;         /* With its query, and encoded. */
    const char *content_type; /* Or NULL. */
    const char *body;
    size_t size;
    int patience_s; /* How long the server may take and send nothing. 0 means TW_REQUEST_PATIENCE_S. */
} tw_request;

/* Appends `text` to a path as one segment, or as the value of one query argument. */
void tw_request_append_encoded(tw_buffer *path, const char *text);

typedef struct tw_requester tw_requester;

/* `server` must outlive it. */
tw_requester *tw_requester_create(const tw_address *server, tw_error *error);
void tw_requester_destroy(tw_requester *requester);

/* Blocks until the whole reply is in. On success its body replaces what `reply` held, unless that is NULL. A refusal
 * gives the server's message, and the kind of error that fits its status. */
bool tw_requester_send(tw_requester *requester, const tw_request *request, tw_buffer *reply, tw_error *error);

/* Makes the request under way and all later ones fail at once. Safe from any thread. */
void tw_requester_abort(tw_requester *requester);
