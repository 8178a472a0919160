/* The surface at this instant. Every wave model fills the same cascades, so no later pass needs to know which. */
#pragma once

#include "viewer/water/foam.h"

/* Zero-initialise it. */
typedef struct tw_waves {
    tw_foam foam;
} tw_waves;

/* Writes DISPLACEMENTS, SLOPES and CAUSTICS. */
void tw_waves_update(tw_waves *waves, const tw_stage *stage);
