/* The passes that put scenery, water and sky together, in the order in which they run. */
#pragma once

#include "viewer/scene/plate.h"
#include "viewer/water/mesh.h"

/* Writes MIRROR and MIRROR_DEPTH, and for an eye that may be immersed CEILING and WINDOW. */
void tw_compose_mirrors(const tw_stage *stage, const tw_scenery *scenery, tw_plates *plates);

/* Writes BED: what is seen through the surface. */
void tw_compose_bed(const tw_stage *stage, const tw_scenery *scenery, tw_plates *plates);

/* Reads all of those, and writes SCENE and SCENE_DEPTH. */
void tw_compose_scene(const tw_stage *stage, const tw_scenery *scenery, tw_plates *plates, tw_water_mesh *mesh);

/* Adds the water in front of an immersed eye. Returns the texture that then holds the scene's radiance. */
tw_texture_id tw_compose_immersion(const tw_stage *stage);
