/* What stirs the water in one place and not another: surf, ripples, a wake and rain. Each is closed-form in scene time,
 * and is added up for the very points of the surface that the screen sees, so it is as sharp as the picture. */
#pragma once

#include "viewer/render/stage.h"

bool tw_stir_is_needed(const tw_stage *stage);

/* Reads SURFACE_POINTS, which must be 0 where there is no water, and BED. Writes STIR. */
void tw_stir_draw(const tw_stage *stage);
