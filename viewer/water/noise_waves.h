/* The `noise` model, for ponds and lakes. */
#pragma once

#include "viewer/render/tile.h"

tw_tiling tw_noise_waves_tiling(const tw_values *values, int cascade);

/* Reads NOISE and writes the heights in FIELDS. */
void tw_noise_waves_draw(const tw_stage *stage);
