/* The frame's ripples, as rings on the water. */
#pragma once

#include "viewer/render/stage.h"

bool tw_rings_are_live(const tw_stage *stage);

/* Adds to STIR, which must be defined. */
void tw_rings_stir(const tw_stage *stage);
