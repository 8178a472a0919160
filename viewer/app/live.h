/* The live viewer: the render loop, in a window or headless. */
#pragma once

#include "viewer/app/options.h"

/* Runs until SIGINT, SIGTERM or the window's closing. It fails only up to its first frame: after that, a problem is
 * logged and reported to the server, and the show goes on. */
bool tw_live_run(const tw_options *options, tw_error *error);
