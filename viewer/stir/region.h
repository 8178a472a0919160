/* Keeps the cost of stirring to the part of the screen that is stirred. */
#pragma once

#include "viewer/render/stage.h"

/* Runs the program in use over that part of STIR in which a box can show. Its two corners are from the eye. */
void tw_region_fill(const tw_stage *stage, vec3 box[2]);
