/* Serves the server's requests for frames. The link hands them in, the render loop supplies the pixels, and a thread of
 * the courier's own encodes and uploads them. One frame serves all requests that are due, and only one frame is under
 * way at a time, so no number of requests can slow the render loop by more than a read of its pixels. */
#pragma once

#include "common/net/address.h"
#include "viewer/image/image.h"

#include <cjson/cJSON.h>

typedef struct tw_courier tw_courier;

/* `server` must outlive it. */
tw_courier *tw_courier_create(const tw_address *server, tw_error *error);
void tw_courier_destroy(tw_courier *courier);

/* For the link */

/* Takes in the params of `frame.request`. */
void tw_courier_order(tw_courier *courier, const cJSON *request);

/* The params of a `frame.fail` that is to be sent, or NULL. */
cJSON *tw_courier_take_failure(tw_courier *courier);

/* Drops the requests of a connection that has ended. */
void tw_courier_forget(tw_courier *courier);

/* For the render loop */

/* True if a frame of revision `rev` is wanted now, and sets `settle` if it must be settled. Until the viewer is
 * `steady`, requests for a settled frame wait. One of the next two calls must follow. */
bool tw_courier_claim(tw_courier *courier, uint64_t rev, bool steady, bool *settle);

/* Takes over `image`. */
void tw_courier_deliver(tw_courier *courier, tw_image *image);
void tw_courier_fail(tw_courier *courier, const tw_error *cause);
