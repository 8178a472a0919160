/* Keeps the cost of a pass to the part of the screen that needs it. */
#pragma once

#include "viewer/render/stage.h"

/* Runs the program in use over that part of the target in which a box can show. The target covers the scene's canvas,
 * and the box's two corners are from the eye. */
void tw_region_fill(const tw_stage *stage, tw_texture_id target, vec3 box[2]);
