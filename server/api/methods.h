/* The methods: all that a client can ask of the server (docs/api.md). Transports only translate to and from them. */
#pragma once

#include "server/core/hub.h"

typedef struct tw_method tw_method;

/* NULL if there is no such method. */
const tw_method *tw_method_find(const char *name, tw_error *error);

/* Returns the result, which the caller deletes, or NULL for a refusal, which has changed nothing. `params` is NULL for
 * none, and `peer` for a caller that does not stay connected. */
cJSON *tw_method_call(const tw_method *method, tw_hub *hub, tw_peer *peer, const cJSON *params, tw_error *error);

/* The one request whose answer comes later, and is not JSON. `params` is {"viewer", "width"}. */
bool tw_method_request_frame(tw_hub *hub, const cJSON *params, tw_frame_request *request, tw_error *error);
