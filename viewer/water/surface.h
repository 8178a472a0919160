/* The water's surface, from above and from below. */
#pragma once

#include "viewer/water/mesh.h"

struct tw_frame_block;

/* The wind, and where each of the surface's textures lies. */
void tw_surface_describe(const tw_stage *stage, struct tw_frame_block *block);

/* Draws the mesh into SURFACE_POINTS and SCENE_DEPTH. Until it is shaded, anything else that is drawn into SCENE_DEPTH
 * takes the pixels that it wins away from the water. */
void tw_surface_record(const tw_stage *stage, tw_water_mesh *mesh);

/* Reads SURFACE_POINTS, the cascades, the sky, MIRROR, CEILING, WINDOW and BED, and draws into SCENE by way of STIR.
 * Alpha becomes 1 where the underside is seen. */
void tw_surface_shade(const tw_stage *stage);
