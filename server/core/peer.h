/* A client that stays connected, as the rest of the server sees it. Its transport fills it in and owns it. */
#pragma once

#include "server/access/role.h"

#include <cjson/cJSON.h>

typedef struct tw_peer tw_peer;

struct tw_peer {
    tw_role role;
    /* Queues a notification, and takes over `params`. */
    void (*notify)(tw_peer *peer, const char *method, cJSON *params);
    /* Closes the connection soon, but never before it returns. */
    void (*hang_up)(tw_peer *peer);
};
