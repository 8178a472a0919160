/* All that the server holds, and its clock. Nothing in core/ knows of sockets. Not thread-safe. */
#pragma once

#include "common/show/show.h"
#include "server/core/frames.h"
#include "server/core/looks.h"
#include "server/core/viewers.h"

typedef struct tw_hub {
    tw_show *show;
    tw_looks looks;
    tw_viewers viewers;
    tw_frames frames;
    double started_s; /* The monotonic clock at show time 0. */
} tw_hub;

tw_hub *tw_hub_create(void);

/* Every peer must have been forgotten. */
void tw_hub_destroy(tw_hub *hub);

/* The show time. */
double tw_hub_now_s(const tw_hub *hub);

/* Ends all that `peer` had to do with the hub. Its transport calls this when it goes. */
void tw_hub_forget(tw_hub *hub, const tw_peer *peer);
