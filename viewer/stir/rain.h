/* Rain: its rings on the water, and its streaks in the air. */
#pragma once

#include "viewer/render/stage.h"

/* From 0 in dry weather to 1 in the heaviest downpour. */
float tw_rain_density(const tw_values *values);

/* Adds to STIR, which must be the target. */
void tw_rain_stir(const tw_stage *stage);

/* Blends over the present target. */
void tw_rain_draw(const tw_stage *stage);
