/* What the connections of one listener share. */
#pragma once

#include "common/base/bundle.h"
#include "server/core/hub.h"
#include "server/core/worker.h"
#include "server/net/connections.h"

#include <libwebsockets.h>

typedef struct tw_site {
    tw_hub *hub;
    const tw_bundle *panel;
    struct tw_sessions *sessions;
    tw_worker *worker;
    size_t uploading_size; /* The bytes that files on their way in may come to. */
    tw_port api;
    struct lws_vhost *doorway;
    tw_connections connections;
    struct tw_rotation *rotation; /* NULL unless a token is being rotated. */
    bool stopping;                /* A signal has come. */
} tw_site;

static inline tw_site *tw_site_of(struct lws *wsi) {
    return lws_context_user(lws_get_context(wsi));
}
