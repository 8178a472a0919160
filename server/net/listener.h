/* The listening socket and the one event loop, on libwebsockets. */
#pragma once

#include "common/base/bundle.h"
#include "server/core/hub.h"

#include <libwebsockets.h>

#define TW_LISTENER_ADDRESS "127.0.0.1"

enum { TW_LISTENER_MAX_CONNECTIONS = 2000 };

typedef struct tw_listener tw_listener;

/* Accepts connections on `port`, or on a free one if that is 0. It takes over SIGINT and SIGTERM, and sets the
 * process's limit on descriptors. `hub` and `panel` must outlive it. */
tw_listener *tw_listener_create(tw_hub *hub, const tw_bundle *panel, int port, tw_error *error);

/* Closes every connection. */
void tw_listener_destroy(tw_listener *listener);

int tw_listener_port(const tw_listener *listener);

/* Serves another protocol in the same loop, on a port of its own. `user` becomes the result's `lws_vhost_user`. It and
 * `served` must outlive the listener. */
struct lws_vhost *tw_listener_add_port(tw_listener *listener, int port, const struct lws_protocols *served, void *user,
                                       tw_error *error);

/* All ports share the limit on connections, so every protocol calls this first. Returns false to close. */
bool tw_listener_count(struct lws *wsi, enum lws_callback_reasons reason);

/* Serves until SIGINT or SIGTERM. */
bool tw_listener_run(tw_listener *listener, tw_error *error);
