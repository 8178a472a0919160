/* Many short-lived quads round the eye: one at a time from each cell of a lattice that is fixed in the world. */
#pragma once

#include "viewer/gpu/program.h"
#include "viewer/render/stage.h"

typedef struct tw_swarm {
    tw_program_desc program; /* Its vertex shader includes lib/swarm.glsl. */
    int cells;               /* Along each side of the square. */
    double cell_m, life_s;
    float density; /* At 0 nothing is drawn. */
} tw_swarm;

void tw_swarm_draw(const tw_stage *stage, const tw_swarm *swarm);
