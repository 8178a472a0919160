/* The methods: all that a client can ask of the server (docs/api.md). Transports only translate to and from them. */
#pragma once

#include "server/store/store.h"

typedef struct tw_method tw_method;

/* NULL if there is no such method. */
const tw_method *tw_method_find(const char *name, tw_error *error);

/* The least that may call it. */
tw_role tw_method_role(const tw_method *method);

bool tw_method_only_reads(const tw_method *method);

/* Whether its answer must wait for the disk. Such a call is made with `tw_saving_begin`. */
bool tw_method_waits(const tw_method *method, const tw_hub *hub);

/* Returns the result, which the caller deletes, or NULL for a refusal, which has changed nothing. `params` is NULL for
 * none, and `peer` for a caller that does not stay connected. */
cJSON *tw_method_call(const tw_method *method, tw_hub *hub, tw_peer *peer, const cJSON *params, tw_error *error);

typedef struct tw_saving tw_saving;

/* A call that waits for the disk. The caller owns it, sets all but `save`, and keeps `params` until it is answered. */
struct tw_saving {
    tw_save save;
    const tw_method *method;
    tw_hub *hub;
    const cJSON *params;
    /* Called once, later, unless it is cancelled. It takes over `result`, which is NULL for a refusal. */
    void (*answer)(tw_saving *saving, cJSON *result, const tw_error *error);
};

void tw_saving_begin(tw_saving *saving);

/* For one that has not been answered. It may still take effect. */
void tw_saving_cancel(tw_saving *saving);

/* The one request whose answer is not JSON, and comes later. `params` is {"viewer", "width"}. */
bool tw_method_request_frame(tw_hub *hub, const cJSON *params, tw_frame_request *request, tw_error *error);
