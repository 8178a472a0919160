/* Spray that a gale tears off breaking crests. */
#pragma once

#include "viewer/render/stage.h"

/* Reads the cascades, and draws into the present target, which must blend. */
void tw_spray_draw(const tw_stage *stage);
