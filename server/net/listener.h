/* The listening socket and the one event loop, on libwebsockets. */
#pragma once

#include "common/base/bundle.h"
#include "server/core/hub.h"
#include "server/net/connections.h"

typedef struct tw_listener tw_listener;

/* Accepts connections on `port`, or on a free one if that is 0. It takes over SIGINT and SIGTERM, and sets the
 * process's limit on descriptors. `hub`, `panel` and what `policy` points to must outlive it. */
tw_listener *tw_listener_create(tw_hub *hub, const tw_bundle *panel, const tw_policy *policy, int port,
                                tw_error *error);

/* Closes every connection. */
void tw_listener_destroy(tw_listener *listener);

int tw_listener_port(const tw_listener *listener);

/* Serves another protocol in the same loop, on a port of its own. `port` must outlive the listener. */
bool tw_listener_add_port(tw_listener *listener, tw_port *port, int number, tw_error *error);

/* Serves until SIGINT or SIGTERM, and then bids its clients farewell. */
bool tw_listener_run(tw_listener *listener, tw_error *error);
