/* The water's surface, from above and from below. */
#pragma once

#include "viewer/water/mesh.h"

struct tw_frame_block;

/* The wind, and where each of the surface's textures lies. */
void tw_surface_describe(const tw_stage *stage, struct tw_frame_block *block);

/* Reads the cascades, the sky, MIRROR, CEILING, WINDOW and BED, and draws into SCENE and SCENE_DEPTH by way of
 * SURFACE_POINTS. Alpha becomes 1 where the underside is seen. */
void tw_surface_draw(const tw_stage *stage, tw_water_mesh *mesh);
