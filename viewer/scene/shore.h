/* Works out from the shape of the island, or of the user's scenery, what the waves need to know of it
 * (shaders/lib/shore.glsl). */
#pragma once

#include "viewer/scene/scenery.h"

/* Zero-initialise it. */
typedef struct tw_shore {
    uint64_t model_serial;
} tw_shore;

bool tw_shore_exists(const tw_values *values);

/* Of the waves that come ashore, while they are still in deep water. */
double tw_shore_surf_height_m(const tw_values *values, const tw_sea_state *sea);

/* Once the figures are in place, this puts the map's area in the Frame block. If the land has changed, it writes SHORE
 * by way of PLAN, COAST and COAST_SPARE. */
void tw_shore_update(tw_shore *shore, tw_stage *stage, const tw_scenery *scenery);
