/* Who may talk to the server. It listens on loopback, so the strangers to keep out are web pages in the user's own
 * browser: one that sends a request across sites shows in Origin, and one that has pointed its own DNS name at this
 * machine shows in Host. */
#pragma once

#include "common/base/error.h"

/* Takes the two headers, each empty if it was not sent. */
bool tw_access_check(const char *host, const char *origin, tw_error *error);
