/* Keeps the cost of a pass to the part of the screen that needs it. */
#pragma once

#include "viewer/render/stage.h"

/* Runs the program in use over that part of the target in which a box can show. The target covers the canvas, and
 * the box's two corners are from the eye. */
void tw_region_fill(const tw_stage *stage, const tw_canvas *canvas, tw_texture_id target, vec3 box[2]);

#define TW_REGION_FAR_M 1e6F

/* The same on the scene's canvas, for all that lies between two heights above the eye. */
void tw_region_fill_heights(const tw_stage *stage, tw_texture_id target, float low_m, float high_m);
