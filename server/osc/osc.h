/* The OSC port: packets over UDP, and OSCQuery over TCP on the same number, both in the listener's loop. */
#pragma once

#include "server/net/listener.h"

typedef struct tw_osc tw_osc;

/* `hub` must outlive it. */
tw_osc *tw_osc_create(tw_hub *hub);

/* Only after the listener has been destroyed. */
void tw_osc_destroy(tw_osc *osc);

/* Serves `port`, or a free one if that is 0. */
bool tw_osc_listen(tw_osc *osc, tw_listener *listener, int port, tw_error *error);

int tw_osc_port(const tw_osc *osc);
