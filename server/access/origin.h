/* Keeps out web pages from elsewhere, which a browser would let speak from inside the network. One that sends a request
 * across sites shows in Origin, and one that has pointed its own DNS name at this machine shows in Host. */
#pragma once

#include "server/access/policy.h"

/* Takes the two headers, each empty if it was not sent. */
bool tw_origin_check(const tw_policy *policy, const char *host, const char *origin, tw_error *error);
