/* The textures of the water's surface. shaders/water/facet.glsl and foam.glsl say what their channels hold. */
#pragma once

#include "viewer/gpu/gpu.h"

/* Writes RIPPLES, DUDV, LACE and STREAKS. */
void tw_water_maps_bake(tw_gpu *gpu);
