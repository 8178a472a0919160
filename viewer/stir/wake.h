/* The boat's wake. It is that of a boat which has always sailed at the present speed. */
#pragma once

#include "viewer/render/stage.h"

/* Adds to STIR, which must be the target. */
void tw_wake_stir(const tw_stage *stage);
