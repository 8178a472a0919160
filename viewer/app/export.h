/* --render: a still, numbered stills or a video. Each frame is the one that a still of its time would be. */
#pragma once

#include "viewer/app/options.h"
#include "viewer/app/studio.h"

bool tw_export_run(tw_studio *studio, const tw_options *options, tw_error *error);
