/* Where a repeating texture lies on the water's plane, as a "tile" of shaders/shared.h. The eye's position and all
 * motion are reduced here, in double precision. */
#pragma once

#include "viewer/render/stage.h"

typedef enum tw_anchorage {
    TW_FIXED,
    TW_AFLOAT, /* The current carries it. */
} tw_anchorage;

void tw_tile_place(const tw_stage *stage, tw_tiling tiling, tw_anchorage anchorage, vec4 tile);
