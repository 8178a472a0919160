/* A track on the wire: a list of segments (docs/api.md). */
#pragma once

#include "common/show/track.h"

cJSON *tw_track_to_json(tw_param_id id, const tw_track *track);

/* Replaces the segments of `track`, unless it refuses. */
bool tw_track_from_json(tw_param_id id, const cJSON *json, tw_track *track, tw_error *error);
