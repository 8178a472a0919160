/* Who may use one port (docs/access.md). Zero-initialised, that is any program on this machine. */
#pragma once

#include "server/access/certificate.h"
#include "server/access/networks.h"
#include "server/access/tokens.h"

typedef struct tw_policy {
    bool lan;                          /* It listens on every interface, and not on loopback alone. */
    const tw_networks *senders;        /* All that it answers, or NULL for anyone who reaches it. */
    tw_tokens *tokens;                 /* NULL if it asks for none. */
    const tw_certificate *certificate; /* NULL without TLS. */
    const char *const *names;          /* More that it may be called by, up to a NULL; or NULL. */
} tw_policy;

static inline const char *tw_policy_bound_address(const tw_policy *policy) {
    return policy->lan ? "0.0.0.0" : "127.0.0.1";
}
